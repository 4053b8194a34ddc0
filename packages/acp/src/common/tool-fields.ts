import type { Attachment, ToolContent } from '@flybridge/protocol';
import * as z from 'zod';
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

export function jsonText(value: unknown): string | undefined {
  return value === undefined || value === null ? undefined : JSON.stringify(value);
}
