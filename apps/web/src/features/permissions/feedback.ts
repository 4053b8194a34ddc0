export interface PlanComment {
  /** The position of the part of the plan that it is about. */
  part: number;
  /** That part's Markdown, or the words that were selected in it. */
  quote: string;
  text: string;
}

/** What the user has typed about a request. It goes to the agent with the rejection. */
export interface Feedback {
  reason: string;
  comments: PlanComment[];
}

/** The prompt that says it: each comment below its quote, in the plan's order, and then the reason. Empty if nothing is said. */
export function feedbackText({ reason, comments }: Feedback): string {
  const quoted = comments
    .filter(({ text }) => text.trim())
    .sort((a, b) => a.part - b.part)
    .map(({ quote, text }) => `${quote.replace(/^/gm, '> ')}\n\n${text.trim()}`);
  const general = reason.trim();
  if (quoted.length === 0) return general;
  return ['Revise the plan with these comments.', ...quoted, ...(general ? [`Overall: ${general}`] : [])].join('\n\n');
}
