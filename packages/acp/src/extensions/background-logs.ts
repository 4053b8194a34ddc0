import { isAbsolute } from 'node:path';
import type { ExitStatus, WholeToolEntry } from '@flybridge/protocol';
import * as z from 'zod';

/** Some agents write a background command's output to a file, and tell only its path. */

const response = z.object({
  toolCallId: z.string(),
  _meta: z.object({ claudeCode: z.object({ toolResponse: z.object({ backgroundOutputPath: z.string() }) }) }),
});

/** From a call's update, which has it beside the fields that are kept. */
export function logInUpdate(update: object): { toolCallId: string; path: string } | undefined {
  const found = '_meta' in update ? response.safeParse(update).data : undefined;
  const path = found?._meta.claudeCode.toolResponse.backgroundOutputPath;
  return found && path && isAbsolute(path) ? { toolCallId: found.toolCallId, path } : undefined;
}

/** From what the agent has told its model. A command's own output could say the same, but never at the start of the text. */
export function logInCall({ body }: WholeToolEntry): string | undefined {
  const [first] = body.content;
  if (first?.type !== 'text') return undefined;
  return /^Background shell started\.\nid: .+\npid: .+\noutput file: (\/.+\.output)\n/.exec(first.text)?.[1];
}

export function exitInLog(tail: string): ExitStatus | undefined {
  const code = /\[exited with code (\d+)\]\s*$/.exec(tail)?.[1];
  return code === undefined ? undefined : { exitCode: Number(code), signal: null };
}
