import { rm, writeFile } from 'node:fs/promises';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import type { MachinePrompt } from '@flybridge/protocol';
import { newId } from '../../platform/ids.ts';
import { installation } from '../../platform/installation.ts';
import { listenLocally } from '../../platform/local-socket.ts';
import { readLine } from '../../platform/read-stream.ts';

const MAX_PROMPT_BYTES = 16 * 1024;
const LAUNCHER = '#!/bin/sh\nexec "$FLYBRIDGE_NODE" "$FLYBRIDGE_ASKPASS" "$@"\n';

/** Resolves with the user's answer, or null if they decline. `withdrawn` aborts when `ssh` no longer asks. */
export type AskUser = (prompt: MachinePrompt, withdrawn: AbortSignal) => Promise<string | null>;

/** Until `signal` aborts, an `ssh` that has the returned variables puts its questions to `ask`. No answer is kept. */
export async function takePrompts(runFolder: string, ask: AskUser, signal: AbortSignal): Promise<NodeJS.ProcessEnv> {
  const path = join(runFolder, `ask-${newId().slice(0, 8)}`);
  const launcher = `${path}.sh`;
  const server = createServer((socket) => void relay(socket, ask, signal).catch(() => socket.destroy()));
  await listenLocally(server, path);
  await writeFile(launcher, LAUNCHER, { mode: 0o700 });
  const close = (): void => {
    server.close();
    rm(launcher, { force: true }).catch(() => {});
  };
  if (signal.aborted) close();
  else signal.addEventListener('abort', close);
  return {
    SSH_ASKPASS: launcher,
    SSH_ASKPASS_REQUIRE: 'force',
    // Before OpenSSH 8.4, it takes a display and the lack of a terminal.
    DISPLAY: process.env.DISPLAY ?? ':0',
    FLYBRIDGE_NODE: process.execPath,
    FLYBRIDGE_ASKPASS: installation.askpass,
    FLYBRIDGE_ASK_SOCKET: path,
  };
}

async function relay(socket: Socket, ask: AskUser, signal: AbortSignal): Promise<void> {
  const withdrawn = new AbortController();
  socket.on('error', () => {}).on('close', () => withdrawn.abort());
  signal.addEventListener('abort', () => socket.destroy(), { signal: withdrawn.signal });
  const { text, hint }: { text: string; hint?: string } = JSON.parse((await readLine(socket, MAX_PROMPT_BYTES)) ?? '');
  socket.resume();
  const isYesOrNo = hint === 'confirm' || /\(yes\/no[^)]*\)[?:]\s*$/.test(text);
  const kind = hint === 'none' ? 'notice' : isYesOrNo ? 'confirm' : 'secret';
  const answer = await ask({ id: newId(), text: text.trim(), kind }, withdrawn.signal);
  socket.end(answer === null ? '' : `${answer}\n`);
}
