import { isRecord } from '../rpc/message.ts';

/** ACP has no field for a plan that awaits approval, but Claude, Codex and Qwen all give its Markdown as `rawInput.plan`. */
export function planIn(input: unknown): string | undefined {
  return isRecord(input) && typeof input.plan === 'string' && input.plan.trim() !== '' ? input.plan : undefined;
}
