import { z } from 'zod';
import { maybe } from './lenient.ts';

const text = maybe(z.string());

/** A content block, as the text that stands for it in a conversation. */
export const contentText: z.ZodType<string> = z
  .discriminatedUnion('type', [
    z.object({ type: z.literal('text'), text: z.string() }),
    z.object({ type: z.literal(['image', 'audio']), mimeType: text }),
    z.object({ type: z.literal('resource_link'), uri: z.string() }),
    z.object({ type: z.literal('resource'), resource: z.object({ uri: z.string(), text }) }),
  ])
  .transform((block) => {
    switch (block.type) {
      case 'text':
        return block.text;
      case 'resource_link':
        return block.uri;
      case 'resource':
        return block.resource.text ?? block.resource.uri;
      default:
        return `(${block.mimeType ?? block.type} content, not shown)`;
    }
  });
