import { newId, Observable } from '@flybridge/client';
import { Send } from 'lucide-react';
import { draftFor, type Quote } from '../bridge/drafts.ts';
import { saved } from '../bridge/saved.ts';
import { composerBox, focusComposer } from './composer-focus.ts';
import type { LocalAddress } from './local-address.ts';
import type { PanelTab } from './panel-tab.ts';
import { requestChannel } from './requests.ts';

/** The side panel, as far as the features around it and in it need to know it. */

export interface PanelState {
  open: boolean;
  tab: PanelTab;
}

export interface FileRequest {
  sessionId: string;
  /** Relative to the session's folder, or a full path. */
  path: string;
  line?: number;
  column?: number;
  /** Without a line, the file opens where this tool call's diff changes it. */
  entryId?: number;
}

export const SEND_QUOTES = { name: 'Send the comments', icon: Send };

/** Below this, the panel is a sheet over the conversation. See panel.css. */
export const panelIsSheet = matchMedia('(max-width: 1099px)');
/** From here on there is room for it beside a conversation of a good width. */
const ROOMY = '(min-width: 1400px)';

const stored = saved<PanelState>('browser', 'panel');
const { open = matchMedia(ROOMY).matches, tab = 'changes' } = stored.get() ?? {};

/** Where in the panel the user types. Keys that were meant for a shell or a file must not become a prompt. */
const TYPED_INTO: [PanelTab, string][] = [
  ['terminal', '.terminal-tab'],
  ['files', '.file-editor'],
];
const lastFocus = saved<{ tab: PanelTab | undefined; path: string }>('tab', 'focus');
let awaitsFocus = lastFocus.get()?.path === location.pathname ? lastFocus.get()?.tab : undefined;
window.addEventListener('pagehide', () => {
  const [focused = awaitsFocus] = TYPED_INTO.find(([, selector]) => document.activeElement?.closest(selector)) ?? [];
  lastFocus.set({ tab: focused, path: location.pathname });
});
window.addEventListener('focusin', () => {
  awaitsFocus = undefined;
});

/** The tab that had the focus before a reload, for as long as nothing has it. */
export function focusedBeforeReload(): PanelTab | undefined {
  return awaitsFocus;
}

export const panel = new Observable<PanelState>(
  awaitsFocus ? { open: true, tab: awaitsFocus } : { open: open && !panelIsSheet.matches, tab },
);
let closedForRoom = false;
// A tablet that is turned upright must not lose its conversation behind the panel, nor the panel when it is turned back.
panelIsSheet.addEventListener('change', ({ matches }) => {
  if (matches) closedForRoom = panel.value.open;
  if (closedForRoom) panel.set({ ...panel.value, open: !matches });
});

export const fileRequests = requestChannel<FileRequest>();
export const previewRequests = requestChannel<LocalAddress & { sessionId: string }>();
/** The id of a shell to show. */
export const shellRequests = requestChannel<string>();
/** The tab that the user has just asked for may take the focus. */
export const focusRequests = requestChannel<PanelTab>();

/** Counts the times that the user has opened the panel or one of its tabs. */
export const panelOpenings = new Observable(0);

export function setPanel(change: Partial<PanelState>): void {
  if (change.open) panelOpenings.set(panelOpenings.value + 1);
  panel.set({ ...panel.value, ...change });
  if (!panelIsSheet.matches) stored.set(panel.value);
}

export function showTab(shown: PanelTab): void {
  setPanel({ open: true, tab: shown });
  focusRequests.send(shown);
}

/** Takes the user to the list of changes, where its keys work. */
export function showChanges(): void {
  showTab('changes');
  requestAnimationFrame(() =>
    (document.querySelector<HTMLElement>('.changes-list') ?? document.getElementById('tab-changes'))?.focus(),
  );
}

export function openFile(request: FileRequest): void {
  fileRequests.send(request);
  showTab('files');
}

export function openPreview(sessionId: string, address: LocalAddress): void {
  previewRequests.send({ ...address, sessionId });
  showTab('preview');
}

export function showShell(shellId: string): void {
  shellRequests.send(shellId);
  showTab('terminal');
}

/** Puts selected text into the composer, and takes the user there. */
export function quoteInComposer(draftKey: string, quote: Omit<Quote, 'id' | 'comment'>): void {
  draftFor(draftKey).putQuote({ id: newId(), comment: '', ...quote });
  showComposer();
}

/** Adds text to what has been typed, and takes the user there. Only they can send it. */
export function addToComposer(draftKey: string, text: string): void {
  draftFor(draftKey).change((draft) => ({
    text: draft.text.includes(text) ? draft.text : [draft.text.trimEnd(), text].filter(Boolean).join('\n\n'),
  }));
  showComposer();
}

export function showComposer(): void {
  if (panelIsSheet.matches) setPanel({ open: false });
  if (document.activeElement !== composerBox()) requestAnimationFrame(focusComposer);
}
