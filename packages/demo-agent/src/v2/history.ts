import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { SessionUpdate } from '@agentclientprotocol/sdk/experimental/v2';

/** Each session's updates, on disk, so that another process can resume it. */

const folder = join(homedir(), '.v2-agent');
const fileOf = (sessionId: string): string => join(folder, encodeURIComponent(sessionId));

export function record(sessionId: string, update: SessionUpdate): void {
  mkdirSync(folder, { recursive: true });
  appendFileSync(fileOf(sessionId), `${JSON.stringify(update)}\n`);
}

/** Undefined for a session that has had no turn. */
export function historyOf(sessionId: string): SessionUpdate[] | undefined {
  if (!existsSync(fileOf(sessionId))) return undefined;
  const lines = readFileSync(fileOf(sessionId), 'utf8').trimEnd().split('\n');
  return lines.map((line) => JSON.parse(line));
}
