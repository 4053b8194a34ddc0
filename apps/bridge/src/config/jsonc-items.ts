import type { Node } from 'jsonc-parser';

/**
 * Takes items out of an object or a list in a JSONC text, and puts them in, without touching the other items. The
 * parser's own `modify` can't: it reformats the neighbours, and drops their comments or gives them to another item.
 */

/** A property or a list's element, as text. */
export interface Item {
  /** The comments directly above or before it. */
  lead: string;
  body: string;
  /** The comments after it on its line. */
  trail: string;
  /** Of the line on which it stood. */
  indent: string;
  /** The body for a place among items that share a line. */
  compact?: string;
}

/** Where an item stands: `from` and `to` include its comments, and `next` its comma too. */
interface Span extends Item {
  from: number;
  end: number;
  to: number;
  comma: number | undefined;
  next: number;
}

const COMMENT = String.raw`(?://[^\r\n]*(?![^\r\n])|/\*(?:[^*]|\*(?!/))*\*/)`;
const LINE_END = String.raw`(?:\r\n|\n|\r(?!\n))`;
const COMMENTS_TO_LINE_END = String.raw`(?:(?:[ \t]*${COMMENT})+(?=[ \t]*[\r\n\]}]))?`;

const AFTER_BRACKET = new RegExp(COMMENTS_TO_LINE_END, 'y');
const AFTER_ITEM = new RegExp(String.raw`(?:[ \t]*${COMMENT})*(?:[ \t]*,${COMMENTS_TO_LINE_END})?`, 'y');
/** A comment with an empty line after it belongs to no item. */
const BEFORE_ITEM = new RegExp(String.raw`(?:(?:\s*${COMMENT})+(?=(?:[ \t]*${LINE_END}){2}))?\s*`, 'y');
const TRIVIA = new RegExp(String.raw`(?:\s|${COMMENT})*`, 'y');
const SPACES = /[ \t]*/y;

/** A new item. Without a key, it is a list's element. */
export function newItem(text: string, key: string | undefined, value: unknown): Item {
  const name = key === undefined ? '' : `${JSON.stringify(key)}: `;
  const body = name + JSON.stringify(value, null, indentUnit(text)).replaceAll('\n', lineEnd(text));
  return { lead: '', body, trail: '', indent: '', compact: name + JSON.stringify(value) };
}

export function itemAt(text: string, container: Node, index: number): Item {
  return spansOf(text, container)[index] as Span;
}

/** Puts `item` before the one at `index`, or last if there is none. */
export function insertItem(text: string, container: Node, index: number, item: Item): string {
  const spans = spansOf(text, container);
  const following = spans[index];
  const neighbour = following ?? spans.at(-1);
  const outer = indentAt(text, container.offset);
  const owner = container.parent?.type === 'property' ? container.parent : container;
  const inLines = startsLine(text, neighbour?.from ?? owner.offset);
  const indent = neighbour && inLines ? neighbour.indent : outer + indentUnit(text);
  // A comment that shared a line with two items could be about either.
  const ownLine = inLines || Boolean(item.lead || item.trail || (!following && neighbour?.trail));
  const gap = ownLine ? lineEnd(text) + indent : ' ';
  const reindented = (item.lead + item.body).replace(new RegExp(`(${LINE_END})${item.indent}`, 'g'), `$1${indent}`);
  const body = ownLine ? reindented : (item.compact ?? item.body);

  if (following) {
    const opening = ownLine && !inLines ? gap : '';
    return splice(text, following.from, following.from, `${opening}${body},${item.trail}${gap}`);
  }
  const at = neighbour?.next ?? skip(AFTER_BRACKET, text, container.offset + 1);
  const closing = ownLine && !endsLine(text, at) ? lineEnd(text) + outer : '';
  const comma = neighbour?.comma === undefined ? '' : ',';
  const added = splice(text, at, at, `${neighbour || ownLine ? gap : ''}${body}${comma}${item.trail}${closing}`);
  return neighbour && !comma ? splice(added, neighbour.end, neighbour.end, ',') : added;
}

/** Takes the item out with its comments, to be put in elsewhere. */
export function cutItem(text: string, container: Node, index: number): string {
  return replaceItem(text, container, index, '');
}

/** Removes the item. Its comments stay, on lines of their own. */
export function removeItem(text: string, container: Node, index: number): string {
  const { lead, trail } = itemAt(text, container, index);
  return replaceItem(text, container, index, (lead + trail.trimStart()).trimEnd());
}

function replaceItem(text: string, container: Node, index: number, comments: string): string {
  const spans = spansOf(text, container);
  const { from, to, comma, indent } = spans[index] as Span;
  const [first, last] = [startsLine(text, from), endsLine(text, to)];
  // Edits go from the end to the start, so that the offsets hold.
  let edited = comma !== undefined && comma >= to ? splice(text, comma, comma + 1, '') : text;
  const gap = lineEnd(text) + indent;
  if (comments) edited = splice(edited, from, to, `${first ? '' : gap}${comments}${last ? '' : gap}`);
  else if (!last && (first || index < spans.length - 1)) edited = splice(edited, from, skip(SPACES, edited, to), '');
  else
    edited = splice(edited, text.slice(0, from).replace(first ? /(\r\n|\r|\n)[ \t]*$/ : /[ \t]*$/, '').length, to, '');
  const spare = comma === undefined ? spans[index - 1]?.comma : undefined;
  return spare === undefined ? edited : splice(edited, spare, spare + 1, '');
}

function spansOf(text: string, container: Node): Span[] {
  let next = skip(AFTER_BRACKET, text, container.offset + 1);
  return (container.children ?? []).map(({ offset, length }) => {
    const from = skip(BEFORE_ITEM, text, next);
    const end = offset + length;
    const to = skip(AFTER_ITEM, text, end);
    const token = skip(TRIVIA, text, end);
    const comma = text[token] === ',' ? token : undefined;
    const trail =
      comma === undefined || comma >= to ? text.slice(end, to) : text.slice(end, comma) + text.slice(comma + 1, to);
    next = comma === undefined ? to : Math.max(to, comma + 1);
    const [lead, body] = [text.slice(from, offset), text.slice(offset, end)];
    return { lead, body, trail: trail.trimEnd(), indent: indentAt(text, from), from, end, to, comma, next };
  });
}

export function splice(text: string, from: number, to: number, content: string): string {
  return text.slice(0, from) + content + text.slice(to);
}

/** Where a match of `pattern` that begins at `offset` ends. Each of the patterns also matches nothing. */
function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  pattern.test(text);
  return pattern.lastIndex;
}

function lineBefore(text: string, offset: number): string {
  return (
    text
      .slice(0, offset)
      .split(/[\r\n]/)
      .at(-1) ?? ''
  );
}

function startsLine(text: string, offset: number): boolean {
  return lineBefore(text, offset).trim() === '';
}

function endsLine(text: string, offset: number): boolean {
  return /[\r\n]/.test(text.charAt(skip(SPACES, text, offset)));
}

function indentAt(text: string, offset: number): string {
  return lineBefore(text, offset).replace(/[^ \t].*/s, '');
}

function indentUnit(text: string): string {
  return /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
}

export function lineEnd(text: string): string {
  return new RegExp(LINE_END).exec(text)?.[0] ?? '\n';
}
