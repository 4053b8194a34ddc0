import type { MarkedToken } from 'marked';

export interface PlanPart {
  /** Markdown that can be rendered by itself. */
  source: string;
  kind: 'heading' | 'item' | 'block';
}

/** The parts of a plan that can be commented on: its blocks, with each item of a list by itself. */
export function planParts(blocks: readonly MarkedToken[]): PlanPart[] {
  return blocks.flatMap((block): PlanPart | PlanPart[] => {
    if (block.type !== 'list')
      return { source: block.raw.trimEnd(), kind: block.type === 'heading' ? 'heading' : 'block' };
    // Markdown numbers a list from its first item, whatever the others say.
    return block.items.map(({ raw }, index) => ({
      source: (block.ordered ? numbered(raw, Number(block.start) + index) : raw).trimEnd(),
      kind: 'item',
    }));
  });
}

/** A longer number needs its item's other lines indented further. */
function numbered(item: string, number: number): string {
  const grown = String(number).length - (/\d+/.exec(item)?.[0].length ?? 0);
  return item.replace(/\d+/, String(number)).replaceAll('\n', `\n${' '.repeat(Math.max(0, grown))}`);
}

/** A plan's link definitions, which a part needs wherever in the plan they stand. */
export function linkDefinitions(plan: string): string {
  return plan.match(/^\[[^\]\n]+\]: +\S+$/gm)?.join('\n') ?? '';
}
