import type { Attachment } from '@flybridge/protocol';
import { contentBlock, keepContent } from './content.ts';
import { listOf } from './lenient.ts';

/** A prompt's blocks as the conversation shows them. What is no block is left out. */
export function readPrompt(
  blocks: unknown,
  keepBlob: (bytes: Uint8Array) => string,
): { text: string; attachments: Attachment[] } {
  const kept = listOf(contentBlock)
    .catch([])
    .parse(blocks)
    .map((block) => keepContent(block, keepBlob));
  return {
    text: kept.filter((part) => typeof part === 'string').join('\n\n'),
    attachments: kept.filter((part) => typeof part !== 'string'),
  };
}
