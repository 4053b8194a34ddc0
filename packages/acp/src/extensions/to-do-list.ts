import type { EntryId } from '@flybridge/protocol';
import * as z from 'zod';
import { NOTE_UPDATES } from '../common/note-updates.ts';
import type { Transcript } from '../model/transcript.ts';

const input = z.strictObject({ todos: z.array(z.looseObject({ content: z.string(), status: z.string() })) });
const echo = z.object({ metadata: z.object({ todos: z.array(z.unknown()) }) });

/** OpenCode sends no plan. It writes its to-do list with a call, which becomes the plan once it has completed. */
export function takeToDoList(transcript: Transcript, source: string, id: EntryId): void {
  const call = transcript.calls.peek(id);
  if (call?.status !== 'completed' || !call.body.rawInput?.startsWith('{"todos":')) return;
  const entries = input.safeParse(JSON.parse(call.body.rawInput)).data?.todos;
  if (!entries) return;
  // A call that was asked about, or whose result is more than the list again, stays on record beside the plan.
  if (!call.decisions && echo.safeParse(JSON.parse(call.body.rawOutput ?? 'null')).success) transcript.calls.remove(id);
  NOTE_UPDATES.plan?.({ entries }, transcript, source);
}
