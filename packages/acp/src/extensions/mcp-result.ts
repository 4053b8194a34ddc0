import * as z from 'zod';
import { type Content, contentBlock } from '../common/content.ts';
import { listOf } from '../common/lenient.ts';

const mcpResult = z.object({ result: z.object({ content: listOf(contentBlock) }) });

/** Some agents give an MCP tool's result only as raw output. Its blocks have the form of ACP's. */
export function mcpResultIn(output: unknown): { type: 'content'; content: Content }[] | undefined {
  if (!output) return undefined;
  return mcpResult.safeParse(output).data?.result.content.map((content) => ({ type: 'content', content }));
}
