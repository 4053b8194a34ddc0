import type { Ledger } from './ledger.ts';

/** Enough for the agent to see what happened. It can read the files for the rest. */
const MAX_LINES = 100;
const LEAD =
  'The user has reverted some of your changes. Read these files again before you edit them, and do not redo the changes unless you are asked to.';

export interface News {
  /** For the agent. */
  text: string;
  /** One line for each file. */
  detail: string;
  /** For a prompt that did not reach the agent after all. */
  putBack(): void;
}

/** What the user has reverted that the agent has not heard of. It counts as told from now on. */
export function takeNews(ledger: Ledger): News | undefined {
  const { untold } = ledger.standing;
  const lines = untold.flatMap((step) => step.lines);
  if (lines.length === 0) return undefined;
  ledger.update({ untold: [] });
  const more = lines.length > MAX_LINES ? [`and ${lines.length - MAX_LINES} more`] : [];
  const detail = [...lines.slice(0, MAX_LINES), ...more].map((line) => `- ${line}`).join('\n');
  return {
    text: `<reverted>\n${LEAD}\n${detail}\n</reverted>\n\n`,
    detail,
    putBack: () => ledger.update({ untold: [...untold, ...ledger.standing.untold] }),
  };
}
