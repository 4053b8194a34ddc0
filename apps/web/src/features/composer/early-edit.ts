/**
 * The editor opens on a prompt's preview, which is only its start if it is long. This carries what was typed there over
 * to the whole text.
 */
export function carryOver(preview: string, typed: string, whole: string): string {
  if (typed === preview) return whole;
  const rest = whole.trimStart().slice(preview.length);
  if (!rest.trim()) return typed;
  const most = Math.min(preview.length, typed.length);
  let head = 0;
  while (head < most && preview[head] === typed[head]) head++;
  let tail = 0;
  while (tail < most - head && preview.at(-1 - tail) === typed.at(-1 - tail)) tail++;
  // All was selected, and typed over.
  if (head + tail < preview.length / 2) return typed;
  if (tail > 0) return typed + rest;
  // The caret was at what seemed to be the end.
  const all = preview + rest;
  return all.slice(0, all.length - (preview.length - head)) + typed.slice(head);
}
