import { Refusal } from '@flybridge/protocol';
import { getNodeValue, type JSONPath, type Node, parseTree } from 'jsonc-parser';
import { cutItem, type Item, insertItem, itemAt, lineEnd, newItem, removeItem, splice } from './jsonc-items.ts';

/**
 * Edits a JSONC text by path. Whatever is already right stays as it is written. A comment stays with its item when that
 * changes or moves, and only the comments inside a removed value are removed.
 */

/** An element of a list: one that the list has at the index `from`, or a new one. */
export type Element = { from: number } | { value: unknown };

/** Sets the value at `path`, or removes it if it is undefined. An object or a list is changed item by item. */
export function setValue(text: string, path: JSONPath, value: unknown): string {
  const node = nodeAt(text, path);
  if (value === undefined) return node ? removeItem(text, ...placeOf(node)) : text;
  if (!node) return addValue(text, path, value);
  if (node.type === 'object' && isObject(value)) {
    const keys = new Set([...Object.keys(getNodeValue(node)), ...Object.keys(value)]);
    return [...keys].reduce(
      (edited, key) => setValue(edited, [...path, key], Object.hasOwn(value, key) ? value[key] : undefined),
      text,
    );
  }
  if (JSON.stringify(getNodeValue(node)) === JSON.stringify(value)) return text;
  if (node.type === 'array' && Array.isArray(value)) {
    const arranged = arrangeList(text, path, matchElements(getNodeValue(node), value));
    return value.reduce((edited, element, index) => setValue(edited, [...path, index], element), arranged);
  }
  return splice(text, node.offset, node.offset + node.length, JSON.stringify(value));
}

/** Removes the object or list at `path` if it is empty, and has no comment in or beside it. */
export function removeIfEmpty(text: string, path: JSONPath): string {
  const node = nodeAt(text, path);
  if (!node || !/^[[{]\s*[\]}]$/.test(text.slice(node.offset, node.offset + node.length))) return text;
  const { lead, trail } = itemAt(text, ...placeOf(node));
  return lead || trail ? text : removeItem(text, ...placeOf(node));
}

/** Gives a property another key, another object, or both. Within one object it stays where it is. */
export function moveProperty(text: string, from: string[], to: string[]): string {
  const node = nodeAt(text, from);
  const key = node?.parent?.children?.[0];
  if (!node || !key) return text;
  const name = JSON.stringify(to.at(-1));
  const renamed = key.value === to.at(-1) ? text.slice(key.offset, key.offset + key.length) : name;
  const parent = to.slice(0, -1);
  if (nodeAt(text, parent)?.offset === node.parent?.parent?.offset)
    return splice(text, key.offset, key.offset + key.length, renamed);
  const item = itemAt(text, ...placeOf(node));
  const rest = cutItem(text, ...placeOf(node));
  const moved = { ...item, body: renamed + item.body.slice(key.length) };
  return appendItem(nodeAt(rest, parent) ? rest : addValue(rest, parent, {}), parent, moved);
}

/** Makes the list at `path` consist of `elements`, in that order. */
export function arrangeList(source: string, path: JSONPath, elements: readonly Element[]): string {
  let text = nodeAt(source, path)?.type === 'array' ? source : setValue(source, path, []);
  const list = (): Node => nodeAt(text, path) as Node;
  const kept = new Set(elements.map((element) => ('from' in element ? element.from : undefined)));
  /** For each element that the text has now, its index in the source. */
  const order: (number | 'new')[] = [...(list().children ?? []).keys()];
  let at = 0;
  for (const element of elements) {
    if ('value' in element) {
      text = insertItem(text, list(), at, newItem(text, undefined, element.value));
      order.splice(at++, 0, 'new');
      continue;
    }
    while (at < order.length && !kept.has(order[at] as number)) at++;
    const index = order.indexOf(element.from);
    if (index !== at) {
      const item = itemAt(text, list(), index);
      text = cutItem(text, list(), index);
      text = insertItem(text, list(), at, item);
      order.splice(at, 0, ...order.splice(index, 1));
    }
    at++;
  }
  // Removals come last, or the comments that they leave would move along with the next element.
  for (const [index, from] of [...order.entries()].reverse())
    if (from !== 'new' && !kept.has(from)) text = removeItem(text, list(), index);
  return text;
}

/** Finds each wanted value among the old ones: an equal one, or else the one whose place it takes. */
function matchElements(old: unknown[], wanted: unknown[]): Element[] {
  const free: (string | undefined)[] = old.map((value) => JSON.stringify(value));
  const texts = wanted.map((value) => JSON.stringify(value));
  const sources: (number | undefined)[] = [];
  const match = (index: number, from: number): void => {
    if (free[from] === undefined || sources[index] !== undefined) return;
    sources[index] = from;
    free[from] = undefined;
  };
  // The common end comes first: of `-e A -e B`, it is the first `-e` that goes with A.
  for (let back = 1; back <= texts.length && texts.at(-back) === free.at(-back); back++)
    match(texts.length - back, free.length - back);
  for (const [index, text] of texts.entries()) match(index, free.indexOf(text));
  for (const index of texts.keys()) match(index, index === 0 ? 0 : (sources[index - 1] ?? old.length) + 1);
  return wanted.map((value, index) => (sources[index] === undefined ? { value } : { from: sources[index] }));
}

function addValue(text: string, path: JSONPath, value: unknown): string {
  if (!nodeAt(text, [])) {
    const end = lineEnd(text);
    return addValue(`${text}${/[^\r\n]$/.test(text) ? end : ''}{}${end}`, path, value);
  }
  const [parent, key] = [path.slice(0, -1), String(path.at(-1))];
  return (nodeAt(text, parent)?.type ?? 'null') === 'null'
    ? setValue(text, parent, { [key]: value })
    : appendItem(text, parent, newItem(text, key, value));
}

function appendItem(text: string, path: JSONPath, item: Item): string {
  const object = nodeAt(text, path);
  if (object?.type !== 'object')
    throw new Refusal('conflict', `“${path.join('.')}” in the config file is not an object. Fix that, then try again.`);
  const count = object.children?.length ?? 0;
  // After a last line that ends in a comment, it would need a comma put into that line.
  const isLastCommented = count > 0 && itemAt(text, object, count - 1).trail !== '';
  return insertItem(text, object, isLastCommented ? count - 1 : count, item);
}

/** The object or list that holds a value, and the value's index there. */
function placeOf(node: Node): [Node, number] {
  const item = node.parent?.type === 'property' ? node.parent : node;
  const container = item.parent as Node;
  return [container, container.children?.indexOf(item) ?? 0];
}

/** Of two equal keys the last one counts. Rather than edit one and leave the other, this refuses. */
function nodeAt(text: string, path: JSONPath): Node | undefined {
  let node = parseTree(text, [], { allowTrailingComma: true, allowEmptyContent: true });
  for (const key of path) {
    if (typeof key === 'number') {
      node = node?.type === 'array' ? node.children?.[key] : undefined;
      continue;
    }
    const given = node?.type === 'object' ? node.children?.filter(({ children }) => children?.[0]?.value === key) : [];
    if (given?.[1]) throw new Refusal('conflict', `The config file gives “${key}” twice. Remove one, then try again.`);
    node = given?.[0]?.children?.[1];
  }
  return node;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
