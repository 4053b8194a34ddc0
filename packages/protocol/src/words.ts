/** "1 file", "1,200 files" */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** What stands for the title of a session that has none. */
export const UNTITLED = 'Untitled session';
