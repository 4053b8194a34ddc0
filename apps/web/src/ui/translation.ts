/**
 * A browser's translator puts `<font>` elements in place of text nodes, while React goes on using the nodes that it made. It
 * would then update text that is no longer shown, and throw when it removes a node or inserts before one. So an element gets
 * its own nodes back as soon as React touches one of them, and the translator translates it afresh.
 * `translate="no"` would avoid the problem too, but would deny people a translated page.
 */

/** What the translator did to the children of each element, oldest first. */
const translations = new WeakMap<Node, MutationRecord[]>();
/** The element that each displaced node belongs in. */
const homes = new WeakMap<Node, Node>();
const observer = new MutationObserver(note);
let isPatched = false;

export function tolerateTranslation(): void {
  observer.observe(document.body, { childList: true, subtree: true });
}

/** The page itself has no such element. */
function isFont(node: Node): boolean {
  return node.nodeName === 'FONT';
}

function note(records: MutationRecord[]): void {
  const translated = new Set(records.flatMap(({ target, addedNodes }) => ([...addedNodes].some(isFont) ? target : [])));
  if (translated.size > 0) patchNodeMethods();
  for (const element of translated) {
    // React replaces the whole content of an element that has only text, and the earlier translation with it.
    const earlier = translations.get(element) ?? [];
    const isShown = earlier.some(({ addedNodes }) => [...addedNodes].some((node) => node.parentNode === element));
    translations.set(element, isShown ? earlier : []);
  }
  for (const record of records) {
    if (!translated.has(record.target)) continue;
    translations.get(record.target)?.push(record);
    for (const node of record.removedNodes) {
      homes.set(node, record.target);
      observer.observe(node, { characterData: true });
    }
  }
  const rewritten = records.filter(({ type, target }) => type === 'characterData' && !target.parentNode);
  for (const { target } of rewritten) restore(homes.get(target));
}

function restore(element: Node | undefined): void {
  const records = element && translations.get(element);
  if (!(element instanceof Element) || !records) return;
  translations.delete(element);
  const unread = observer.takeRecords();
  const isHere = (node: Node | null): node is ChildNode => node?.parentNode === element;
  for (const { addedNodes, removedNodes, previousSibling, nextSibling } of records.toReversed()) {
    const added = [...addedNodes].filter(isHere);
    const removed = [...removedNodes];
    if (added[0]) added[0].before(...removed.filter((node) => !isHere(node)));
    else if (isHere(previousSibling)) previousSibling.after(...removed);
    else if (isHere(nextSibling)) nextSibling.before(...removed);
    else element.prepend(...removed);
    for (const node of added) if (!removed.includes(node)) node.remove();
  }
  // Undoing is no translation.
  observer.takeRecords();
  note(unread);
}

/** Only a page that is being translated pays for this. */
function patchNodeMethods(): void {
  if (isPatched) return;
  isPatched = true;
  const { insertBefore, removeChild } = Node.prototype;
  Node.prototype.insertBefore = function <T extends Node>(this: Node, node: T, child: Node | null): T {
    if (child && child.parentNode !== this) restore(this);
    return insertBefore.call(this, node, child) as T;
  };
  Node.prototype.removeChild = function <T extends Node>(this: Node, child: T): T {
    if (child.parentNode !== this) restore(this);
    return removeChild.call(this, child) as T;
  };
}
