import type { EntryId, ExitStatus } from './entry.ts';

/** Something that goes on although the agent no longer waits for it. */
export interface BackgroundWork {
  id: string;
  /** A `process` is one that no call accounts for. */
  kind: 'command' | 'subagent' | 'process';
  title: string;
  since: number;
  /** The call or subagent that began it. */
  entryId?: EntryId;
  /** Its output is in this terminal or, with `hasLog`, is read with `background.log`. */
  terminalId?: string;
  hasLog?: boolean;
  canEnd: boolean;
  /** The user has asked for its end. */
  ending?: boolean;
  /** It has ended by itself, and is kept until the next prompt. */
  ended?: { at: number; exit?: ExitStatus };
}

export function stillRunning(all: readonly BackgroundWork[]): BackgroundWork[] {
  return all.filter(({ ended }) => !ended);
}
