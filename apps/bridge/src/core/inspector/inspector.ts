import {
  LOG_PAGE_ROWS,
  type LogExchange,
  type LogFilter,
  type LogPage,
  type LogPlace,
  Refusal,
  type Verdict,
} from '@flybridge/protocol';
import { log as bridgeLog } from '../../platform/log.ts';
import { isReply, type Line, type Reading } from '../agents/wire/line.ts';
import { Checker } from './checker.ts';
import { matcher } from './filter.ts';
import { copiesOf, isDelivery, rowOf, wholeOf } from './rows.ts';
import type { Check } from './schema/check.ts';
import type { WireLog } from './wire-log.ts';

type ReadLine = Line & { reading: Reading };

/** Answers what a page asks about a log. All parsing and checking happens here, so none while nobody looks. */
export class Inspector {
  readonly #checker = new Checker();
  /** The logs whose rows are being checked in the background. */
  readonly #checking = new WeakSet<WireLog>();

  /** It does not wait for the rows to be checked. The log announces a change when they have been. */
  page(log: WireLog, filter: LogFilter, place: LogPlace | undefined): LogPage {
    const lines = log.read();
    const all = filter.deliveries ? lines : lines.filter((line) => !isDelivery(line));
    const matching = all.filter(matcher(filter));
    const anchor = place ? matching.findIndex(({ seq }) => seq >= place.seq) : -1;
    const middle = (anchor === -1 ? matching.length : anchor) + (place?.skip ?? 0);
    const offset = Math.max(0, Math.min(middle - LOG_PAGE_ROWS / 2, matching.length - LOG_PAGE_ROWS));
    const shown = matching.slice(offset, offset + LOG_PAGE_ROWS);
    this.#checkLater(log, shown.flatMap(copiesOf));
    return {
      rows: shown.map(rowOf),
      offset,
      matching: matching.length,
      total: all.length,
      dropped: log.dropped,
      lastSeq: log.lastSeq,
      parties: lines.at(-1)?.start.parties ?? [],
    };
  }

  /** For a filter that must know every line's verdict. */
  checkAll(log: WireLog): Promise<void> {
    return this.#check(log.read());
  }

  async exchange(log: WireLog, seq: number): Promise<LogExchange> {
    log.read();
    const partner = log.line(seq)?.reading?.partner;
    await this.#check([...copiesOf(log.line(seq)), ...copiesOf(partner)]);
    const line = log.line(seq);
    if (!line) throw new Refusal('not-found', 'The log no longer has this line.');
    return { lines: copiesOf(line).map(wholeOf), partner: copiesOf(partner).map(wholeOf) };
  }

  /** What the schema would say of a request or a notification to the agent. */
  async checkRequest(log: WireLog, method: string, params: unknown, notification: boolean): Promise<Verdict> {
    const version = log.read().findLast(({ wire, reading }) => wire === 0 && reading)?.reading?.version ?? 1;
    const text = JSON.stringify({ jsonrpc: '2.0', id: notification ? undefined : 0, method, params });
    const [verdict] = await this.#checker.check([{ text, version, toAgent: true }]);
    if (!verdict) throw new Error('The check gave no verdict');
    return verdict;
  }

  #checkLater(log: WireLog, lines: readonly Line[]): void {
    if (this.#checking.has(log) || !lines.some(needsCheck)) return;
    this.#checking.add(log);
    this.#check(lines)
      .finally(() => this.#checking.delete(log))
      .then(
        () => log.emit('change'),
        (error: unknown) => bridgeLog.error("Can't check messages against the schema", error),
      );
  }

  async #check(lines: readonly Line[]): Promise<void> {
    const unchecked = lines.filter(needsCheck);
    if (unchecked.length === 0) return;
    const verdicts = await this.#checker.check(unchecked.map(checkOf));
    for (const [index, { reading }] of unchecked.entries()) reading.verdict = verdicts[index];
  }
}

function needsCheck(line: Line): line is ReadLine {
  return line.reading !== undefined && line.reading.verdict === undefined;
}

function checkOf({ text, cut, reading: { version, from, to, method, kind, byConnection } }: ReadLine): Check {
  const answers = isReply(kind) ? method : undefined;
  return { text, version, toAgent: from < to, answers, byConnection, envelopeOnly: cut === 'whole' };
}
