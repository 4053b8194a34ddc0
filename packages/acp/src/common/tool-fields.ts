import type { Attachment, ExitStatus, ToolContent } from '@flybridge/protocol';
import * as z from 'zod';
import { isRecord } from '../rpc/message.ts';
import { shellLine } from '../shell-line.ts';
import { type Content, contentBlock } from './content.ts';
import { listOf, maybe } from './lenient.ts';

/** The parts of a tool call that read the same in each version. */

export const locations = listOf(z.object({ path: z.string(), line: maybe(z.int().nonnegative()) }));

export const plainItem = z.discriminatedUnion('type', [
  z.object({ type: z.literal('content'), content: contentBlock }),
  z.object({ type: z.literal('session'), sessionId: z.string() }),
]);

export const terminalItem = z.object({ type: z.literal('terminal'), terminalId: z.string() });

export interface ItemContext {
  keep(content: Content): string | Attachment;
  titleOf(sessionId: string): string;
}

export function readPlainItem(item: z.infer<typeof plainItem>, { keep, titleOf }: ItemContext): ToolContent {
  if (item.type === 'session') return { type: 'session', title: titleOf(item.sessionId) };
  const kept = keep(item.content);
  return typeof kept === 'string' ? { type: 'text', text: kept } : { type: 'attachment', attachment: kept };
}

/** ACP has no field for a command, but agents agree on where it stands in their raw input. */
export function commandIn(input: unknown): string | undefined {
  if (!isRecord(input)) return undefined;
  const command = input.command ?? input.cmd;
  const args = isWords(input.args) ? input.args : [];
  if (typeof command === 'string') return args.length > 0 ? shellLine([command, ...args]) : command;
  return isWords(command) ? shellLine(command) : undefined;
}

function isWords(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((word) => typeof word === 'string');
}

export function exitIn(output: unknown): ExitStatus | undefined {
  if (!isRecord(output)) return undefined;
  const code = output.exit_code ?? output.exitCode ?? (isRecord(output.metadata) ? output.metadata.exit : undefined);
  return typeof code === 'number' ? { exitCode: code, signal: null } : undefined;
}

export function jsonText(value: unknown): string | undefined {
  return value === undefined || value === null ? undefined : JSON.stringify(value);
}
