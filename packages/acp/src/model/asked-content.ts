import { planOf, type ToolContent, type WholeToolEntry } from '@flybridge/protocol';
import type { ToolPatch } from './tool-patch.ts';

/**
 * A call's content after a patch. New content replaces the old, except for what the user is asked about: a plan stays
 * first, and a rejected diff stays, though agents put a notice for the model in the place of both.
 */
export function contentAfter(call: WholeToolEntry, patch: ToolPatch): ToolContent[] {
  const content = patch.content ?? call.body.content;
  const decision = call.decisions?.at(-1);
  if ((patch.toolKind ?? call.toolKind) === 'switch_mode') {
    const earlier = planOf(call);
    const plan = patch.plan ?? (decision || content.length === 0 ? earlier : undefined);
    if (plan === undefined) return content;
    const repeats = (text: string): boolean => text.trim() === plan.trim() || text === earlier;
    return [{ type: 'text', text: plan }, ...content.filter((item) => item.type !== 'text' || !repeats(item.text))];
  }
  if (!patch.content || !decision || decision.allowed || content.some(({ type }) => type === 'diff')) return content;
  return [...call.body.content.filter(({ type }) => type === 'diff'), ...content];
}
