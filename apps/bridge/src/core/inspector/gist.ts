import { terminalText } from '@flybridge/protocol';
import { member, parse } from '../agents/wire/json.ts';
import type { Line } from '../agents/wire/line.ts';

/** More than the widest row shows. */
const GIST_CHARACTERS = 160;

/** A few words that tell a line from others with the same method. */
export function gistOf(line: Line): string {
  const words = line.reading ? wordsOf(line) : [terminalText(line.text)];
  return words
    .filter((word) => typeof word === 'string' || typeof word === 'number')
    .map((word) => String(word).slice(0, GIST_CHARACTERS))
    .join(' · ')
    .replace(/\s+/g, ' ')
    .slice(0, GIST_CHARACTERS);
}

function wordsOf({ text, reading }: Line): unknown[] {
  const { params: outer, result, error } = parse(text);
  if (reading?.kind === 'error') return [member(error, 'code'), member(error, 'message')];
  if (reading?.kind === 'result') return [JSON.stringify(result)];
  const params = reading?.wrapped ? member(outer, 'params') : outer;
  if (reading?.method === 'mcp/message') {
    const inner = member(params, 'params');
    return [member(params, 'method'), member(inner, 'name') ?? member(inner, 'uri') ?? member(inner, 'message')];
  }
  const update = member(params, 'update');
  const prompt = member(params, 'prompt');
  const words = [
    member(update, 'sessionUpdate'),
    member(member(update, 'content'), 'text'),
    member(update, 'title') ?? member(update, 'toolCallId'),
    member(update, 'status'),
    member(member(params, 'toolCall'), 'title'),
    Array.isArray(prompt) ? prompt.map((block) => member(block, 'text')).findLast(Boolean) : undefined,
    member(params, 'path') ?? member(params, 'command'),
  ];
  // Nearly every message has the same session id.
  return words.some(Boolean)
    ? words
    : [JSON.stringify(params, (key, value) => (key === 'sessionId' ? undefined : value))];
}
