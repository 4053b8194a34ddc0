import type { Edit } from './file-state.ts';

/** Unsaved edits, in the browser's database. One file can be larger than all of `localStorage`, which prompts need. */

const STORE = 'edits';

const opening = new Promise<IDBDatabase>((resolve, reject) => {
  const request = indexedDB.open(`flybridge:${new URL(document.baseURI).pathname}:files`);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
}).catch(() => undefined);

/** Undefined if the browser's storage is full or forbidden. */
async function transact<T>(mode: IDBTransactionMode, ask: (store: IDBObjectStore) => T): Promise<T | undefined> {
  const database = await opening;
  return new Promise<T | undefined>((resolve) => {
    if (!database) return resolve(undefined);
    const transaction = database.transaction(STORE, mode);
    const asked = ask(transaction.objectStore(STORE));
    transaction.oncomplete = () => resolve(asked);
    transaction.onabort = () => resolve(undefined);
    // Without this it would wait for the page, which may be about to go.
    transaction.commit();
  }).catch(() => undefined);
}

export interface KeptEdit {
  /** Each text that is stored gets a new key, so no tab writes over what was typed in another. */
  key: string[];
  path: string;
  edit: Edit;
  keptAt?: number;
  /** The session in which it was typed. */
  sessionId?: string;
}

/** Stores `kept`, if there is one, in place of the edits with these keys. Tells whether it worked. */
export async function replaceEdits(keys: string[][], kept: KeptEdit | undefined): Promise<boolean> {
  const done = await transact('readwrite', (store) => {
    for (const key of keys) store.delete(key);
    if (kept) store.put({ path: kept.path, edit: kept.edit, keptAt: kept.keptAt, sessionId: kept.sessionId }, kept.key);
    return true;
  });
  return done ?? false;
}

/** A folder's edits, with those that were typed in this session before its folder was renamed. The latest first. */
export async function keptEdits(folderKey: string, sessionId: string): Promise<KeptEdit[]> {
  const [keys, values] = (await transact('readonly', (store) => [store.getAllKeys(), store.getAll()])) ?? [];
  const edits: KeptEdit[] = values?.result.map((value, index) => ({ ...value, key: keys?.result[index] })) ?? [];
  return edits
    .filter((kept) => kept.key[0] === folderKey || kept.sessionId === sessionId)
    .sort((a, b) => (b.keptAt ?? 0) - (a.keptAt ?? 0));
}
