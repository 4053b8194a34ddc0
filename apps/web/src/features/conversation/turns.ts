import {
  countOf,
  type Entry,
  type EntryId,
  isOpen,
  isPrompt,
  type ToolEntry,
  type TurnEntry,
} from '@flybridge/protocol';
import { formatWorked } from '../../ui/time.ts';

/** Where a conversation's turns begin and end, and what of a finished one is folded. */

/** A shorter message between two calls only says what comes next. A longer one is meant to be read. */
const NARRATION_CHARACTERS = 500;

/** As much of a turn as is loaded. Subagents' work is not among its entries. */
export interface Turn {
  /** From its prompt up to its summary. */
  entries: Entry[];
  summary?: TurnEntry;
  /** What came after its end, such as a late chunk. */
  after: Entry[];
}

export function turnsOf(entries: readonly Entry[]): Turn[] {
  const turns: Turn[] = [];
  for (const entry of entries) {
    let turn = turns.at(-1);
    if (!turn || isPrompt(entry) || isOwnTurn(entry)) {
      turn = { entries: [], after: [] };
      turns.push(turn);
    }
    if (entry.kind !== 'turn') {
      (turn.summary ? turn.after : turn.entries).push(entry);
      continue;
    }
    const [head] = turn.entries;
    const ended = head && isOwnTurn(head) && head.id > entry.first ? turns.at(-2) : turn;
    if (ended) Object.assign(ended, { entries: [...ended.entries, ...ended.after], summary: entry, after: [] });
  }
  return turns;
}

function isOwnTurn(entry: Entry): boolean {
  return entry.kind === 'marker' && entry.beginsTurn === true;
}

export function hasFailed({ status, exit }: ToolEntry): boolean {
  return status === 'failed' || Boolean(exit?.exitCode || exit?.signal);
}

/** It went wrong, or has something that is meant for the reader. */
export function isNotable(call: ToolEntry): boolean {
  return hasFailed(call) || call.status === 'unfinished' || wasRejected(call) || call.shows !== undefined;
}

function wasRejected({ decisions }: ToolEntry): boolean {
  return decisions?.at(-1)?.allowed === false;
}

/** Findings and a decided plan are what the turn was about, so they are open however old they are. */
export function isDocument({ shows, toolKind, decisions }: ToolEntry): boolean {
  return shows === 'findings' || (toolKind === 'switch_mode' && decisions !== undefined);
}

/** A large body is not loaded, and is then taken to be what the call's kind suggests. */
const NEWEST: ((call: ToolEntry) => boolean)[] = [
  ({ lines, body }) => lines !== undefined || body?.content.some(({ type }) => type === 'diff') === true,
  ({ toolKind, status, body }) =>
    body?.content.some(({ type }) => type === 'terminal') ||
    (toolKind === 'execute' && status !== 'pending' && body?.content.length !== 0),
  ({ shows, body }) => shows === 'picture' || body?.content.some(({ type }) => type === 'attachment') === true,
];

/** The newest diff, terminal and attachment, which are open without a click. */
export function newestCalls(entries: readonly Entry[]): EntryId[] {
  const calls = entries.filter((entry) => entry.kind === 'tool');
  // A rejected command's output is only a notice for the model.
  return NEWEST.flatMap((has) => calls.findLast(has) ?? [])
    .filter((call) => call.toolKind !== 'execute' || !wasRejected(call))
    .map(({ id }) => id);
}

/** The agent's messages after its last call, or else its last message. Each is given by its last part. */
export function answerOf({ entries }: Turn): EntryId[] {
  const said = entries.filter((entry) => entry.kind === 'message').filter(({ role }) => role === 'agent');
  const lastWork = entries.findLast(isWork)?.id ?? 0;
  const closing = said.filter(({ id }, index) => id > lastWork || index === said.length - 1);
  return [...new Map(closing.map(({ id, partOf }) => [partOf ?? id, id])).values()];
}

function isWork({ kind }: Entry): boolean {
  return kind === 'tool' || kind === 'subagent';
}

/** What a finished turn folds away. `shown` are the calls that are open by themselves. */
export function foldedOf(turn: Turn, shown: ReadonlySet<EntryId>): Set<Entry> {
  if (!turn.entries.some(isWork)) return new Set();
  const answer = answerOf(turn);
  const stays = (entry: Entry): boolean => {
    switch (entry.kind) {
      case 'message': {
        const { id, role, text, partOf, attachments } = entry;
        const isRead = answer.includes(id) || text.length > NARRATION_CHARACTERS || Boolean(partOf || attachments);
        return role === 'agent' ? isRead : role === 'user';
      }
      case 'tool':
        return shown.has(entry.id) || isOpen(entry) || isNotable(entry) || isDocument(entry);
      case 'note':
        return entry.subject === 'plan' || entry.status === 'failed';
      case 'plan':
        return false;
      case 'subagent':
      case 'marker':
      case 'turn':
        return true;
    }
  };
  // A subagent folds its own work, once its head is loaded.
  return new Set(turn.entries.filter((entry) => entry.parent === undefined && !stays(entry)));
}

/** "Worked 2 min · 8 read · 5 commands · 3 edited". A call that was rejected did no work. */
export function describeWork({ entries, summary }: Turn): string {
  const calls = entries.filter((entry) => entry.kind === 'tool').filter((call) => !wasRejected(call));
  const of = (...kinds: ToolEntry['toolKind'][]): ToolEntry[] =>
    calls.filter(({ toolKind }) => kinds.includes(toolKind));
  const filesOf = (some: ToolEntry[]): number =>
    new Set(some.filter(({ status }) => status === 'completed').map(({ id, locations }) => locations[0]?.path ?? id))
      .size;
  const [reads, edits, searches, commands] = [of('read'), of('edit', 'delete', 'move'), of('search'), of('execute')];
  const others = calls.length - reads.length - edits.length - searches.length - commands.length;
  const subagents = entries.filter(({ kind }) => kind === 'subagent').length;
  return [
    summary ? `Worked ${formatWorked(summary.ms)}` : 'Worked',
    filesOf(reads) > 0 && `${filesOf(reads)} read`,
    searches.length > 0 && `${searches.length} ${searches.length === 1 ? 'search' : 'searches'}`,
    commands.length > 0 && countOf(commands.length, 'command'),
    filesOf(edits) > 0 && `${filesOf(edits)} edited`,
    subagents > 0 && countOf(subagents, 'subagent'),
    others > 0 && countOf(others, others < calls.length ? 'other call' : 'call'),
  ]
    .filter(Boolean)
    .join(' · ');
}
