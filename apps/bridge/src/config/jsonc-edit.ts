import { Refusal } from '@flybridge/protocol';
import {
  applyEdits,
  createScanner,
  type FormattingOptions,
  getNodeValue,
  modify,
  type Node,
  parseTree,
} from 'jsonc-parser';

/**
 * Sets the value at `path` in a JSONC text, or removes it if it is undefined. An object or a list is changed item by item,
 * so the comments inside it stay, and so does whatever is already right.
 */
export function setValue(text: string, path: string[], value: unknown): string {
  const source = treeOf(text) ? text : `${text}${text && !text.endsWith('\n') ? '\n' : ''}{}\n`;
  const node = nodeAt(source, path);
  if (value === undefined) return node?.parent ? removeItem(source, node.parent) : text;
  if (node?.type === 'object' && isObject(value)) {
    const keys = new Set([...Object.keys(getNodeValue(node)), ...Object.keys(value)]);
    return [...keys].reduce(
      (edited, key) => setValue(edited, [...path, key], Object.hasOwn(value, key) ? value[key] : undefined),
      source,
    );
  }
  if (node && JSON.stringify(getNodeValue(node)) === JSON.stringify(value)) return source;
  if (node?.type === 'array' && Array.isArray(value)) return setItems(source, path, value);
  // A new key goes first. After the last, it would come between that one and the comment at its line's end.
  return applyEdits(
    source,
    modify(source, path, value, {
      formattingOptions: formattingOf(source),
      getInsertionIndex: (keys) => (endsInComment(source, path) ? 0 : keys.length),
    }),
  );
}

/** Renames the last key of `path` where it stands. */
export function renameKey(text: string, path: string[], name: string): string {
  const key = nodeAt(text, path)?.parent?.children?.[0];
  return key ? applyEdits(text, [{ offset: key.offset, length: key.length, content: JSON.stringify(name) }]) : text;
}

function setItems(source: string, path: string[], items: unknown[]): string {
  const wanted = items.map((item) => JSON.stringify(item));
  let text = source;
  for (let at = 0; ; ) {
    const node = nodeAt(text, path)?.children?.[at];
    const found = node && JSON.stringify(getNodeValue(node));
    if (!node && at === items.length) return text;
    if (node && found !== undefined && !wanted.includes(found, at)) {
      text = removeItem(text, node);
      continue;
    }
    if (found !== wanted[at]) {
      const options = { formattingOptions: formattingOf(text), isArrayInsertion: true };
      text = applyEdits(text, modify(text, [...path, at], items[at], options));
    }
    at++;
  }
}

function formattingOf(text: string): FormattingOptions {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  return { insertSpaces: !indent.includes('\t'), tabSize: indent.length };
}

function treeOf(text: string): Node | undefined {
  return parseTree(text, [], { allowTrailingComma: true, allowEmptyContent: true });
}

/** The library edits the first of two equal keys, where the last one counts. Rather than drop either, this refuses. */
function nodeAt(text: string, path: string[]): Node | undefined {
  let node = treeOf(text);
  for (const key of path) {
    const given = node?.type === 'object' ? node.children?.filter(({ children }) => children?.[0]?.value === key) : [];
    if (given?.[1]) throw new Refusal('conflict', `The config file gives “${key}” twice. Remove one, then try again.`);
    node = given?.[0]?.children?.[1];
  }
  return node;
}

/** Whether a comment follows the last key of the deepest object on the way to `path`. */
function endsInComment(text: string, path: string[]): boolean {
  const parent = path.slice(0, -1);
  const object = nodeAt(text, parent);
  if (!object) return parent.length > 0 && endsInComment(text, parent);
  const last = object.children?.at(-1);
  return last !== undefined && text.slice(last.offset + last.length, object.offset + object.length).includes('/');
}

/** The library's own removal takes the comments between an item and its neighbour with it. */
function removeItem(text: string, item: Node): string {
  const end = item.offset + item.length;
  const previous = item.parent?.children?.findLast(({ offset }) => offset < item.offset);
  const comma = commaAfter(text, end) ?? (previous && commaAfter(text, previous.offset + previous.length));
  const cut = (from: number, to: number): string =>
    comma === undefined || comma < from || comma >= to
      ? text.slice(from, to)
      : text.slice(from, comma) + text.slice(comma + 1, to);
  const [before, after] = [cut(0, item.offset), cut(end, text.length)];
  const ownLine = /\n[ \t]*$/.test(before) && /^[ \t]*\r?\n/.test(after);
  return ownLine ? before.replace(/[ \t]*$/, '') + after.replace(/^[ \t]*\r?\n/, '') : before + after;
}

function commaAfter(text: string, offset: number): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset);
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
