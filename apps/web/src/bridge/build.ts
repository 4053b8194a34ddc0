import type { BridgeSocket } from '@flybridge/client';
import { Observable } from '@flybridge/client';
import { BUILD_NAME } from '@flybridge/protocol';
import { isUploading, saveDrafts } from './drafts.ts';
import { isAllSaved, saved } from './saved.ts';

/** Keeps the page at the bridge's build. It can't be loaded on demand: an updated bridge no longer has this build's files. */

/** How often a reload that has to wait is considered again. */
const RETRY_MS = 1_000;

/** The bridge has another build, and this page has not been able to reload by itself. */
export const outdated = new Observable(false);

/** Set from a reload until the builds agree, so that a cache which serves an old document can't make a loop. */
const reloaded = saved<boolean>('tab', 'reloaded');
const typedIn = new Set<HTMLInputElement>();
let timer: number | undefined;

export function followBuild(socket: BridgeSocket): void {
  // A bridge that turns the page away may do so because it is newer.
  socket.connection.subscribe(
    () => ['online', 'signed-out'].includes(socket.connection.value.state) && void compare(socket),
  );
  document.addEventListener('input', (event) => {
    for (const field of typedIn) if (!field.isConnected) typedIn.delete(field);
    const field = event.target as HTMLInputElement;
    // What is typed in these is kept elsewhere.
    if (event instanceof InputEvent && !field.closest('.composer, .monaco-editor, .xterm')) typedIn.add(field);
  });
}

async function compare(socket: BridgeSocket): Promise<void> {
  const response = await fetch('./', { method: 'HEAD', cache: 'no-store' }).catch(() => undefined);
  const build = response?.headers.get(BUILD_NAME);
  if (!build) return;
  clearTimeout(timer);
  const same = build === document.querySelector<HTMLMetaElement>(`meta[name="${BUILD_NAME}"]`)?.content;
  if (same) reloaded.set(undefined);
  if (same || reloaded.get()) outdated.set(!same);
  else reloadWhenSafe(socket);
}

function reloadWhenSafe(socket: BridgeSocket): void {
  saveDrafts();
  reloaded.set(true);
  const wouldLose =
    !isAllSaved() ||
    isUploading() ||
    socket.unanswered.value.length > 0 ||
    document.querySelector('[data-unsaved]') ||
    [...typedIn].some((field) => field.isConnected && field.value);
  if (wouldLose) {
    reloaded.set(undefined);
    outdated.set(true);
    timer = window.setTimeout(() => reloadWhenSafe(socket), RETRY_MS);
  } else {
    // The user can still refuse to leave.
    timer = window.setTimeout(() => outdated.set(true), RETRY_MS);
    location.reload();
  }
}
