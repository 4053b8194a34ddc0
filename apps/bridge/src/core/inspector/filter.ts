import { anyOfPattern, type LogFilter, searchTerms } from '@flybridge/protocol';
import type { Line } from '../agents/wire/line.ts';
import { outcomeOf, violationsOf } from './rows.ts';

const KINDS: Record<NonNullable<LogFilter['only']>, (line: Line) => boolean> = {
  requests: ({ reading }) => reading !== undefined && reading.kind !== 'notification',
  notifications: ({ reading }) => reading?.kind === 'notification',
  output: ({ reading }) => reading === undefined,
  problems: (line) =>
    line.source === 'noise' ||
    line.reading?.kind === 'error' ||
    outcomeOf(line) === 'unanswered' ||
    Boolean(violationsOf(line)),
};

/** The test for lines that have been read. A search covers a line's text and, so that it finds replies too, its method. */
export function matcher({ query = '', only, party, entryIds, after = 0 }: LogFilter): (line: Line) => boolean {
  const terms = searchTerms(query);
  const [wanted = [], unwanted = []] = [terms.wanted, terms.unwanted].map((words) =>
    words.map((word) => new RegExp(anyOfPattern([word, JSON.stringify(word).slice(1, -1)]), 'i')),
  );
  return (line) => {
    const { seq, text, wire, reading } = line;
    const has = (word: RegExp): boolean => word.test(text) || word.test(reading?.method ?? '');
    return (
      seq > after &&
      (only === undefined || KINDS[only](line)) &&
      (party === undefined || (reading ? reading.from === party || reading.to === party : wire === party)) &&
      (entryIds === undefined || entryIds.includes(reading?.subject.entryId ?? 0)) &&
      wanted.every(has) &&
      !unwanted.some(has)
    );
  };
}
