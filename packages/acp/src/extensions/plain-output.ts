import type { ToolContent } from '@flybridge/protocol';
import { isRecord } from '../rpc/message.ts';
import { shellExitIn } from './exit-status.ts';
import { isStopNotice } from './stop-notice.ts';

/** Copilot's last line of a command's output, which is meant for the model. */
const EXIT_NOTE = /<shellId: \S{1,100} completed with exit code -?\d+>\s*$/;

/** A call's content, with what a command printed in place of the text that the agent wrapped it in for its model. */
export function withPlainOutput(content: ToolContent[] | undefined, output: unknown): ToolContent[] | undefined {
  if (!content || !isRecord(output)) return content?.filter((item) => item.type !== 'text' || !isStopNotice(item.text));
  // Qwen Code's result has the output by itself.
  if (output.type === 'shell_result' && typeof output.output === 'string') {
    const said = [output.output, output.error, ...[output.notices].flat()];
    const text = [...new Set(said)].filter((part) => typeof part === 'string' && part !== '').join('\n');
    return [{ type: 'text', text }, ...content.filter(({ type }) => type !== 'text')];
  }
  if (!shellExitIn(output)) return content;
  return content.map((item) => (item.type === 'text' ? { ...item, text: item.text.replace(EXIT_NOTE, '') } : item));
}
