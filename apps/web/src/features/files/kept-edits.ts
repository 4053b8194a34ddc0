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

/** Tells whether it worked. */
export async function keepEdit(folder: string, path: string, edit: Edit | undefined): Promise<boolean> {
  const key = [folder, path];
  return (
    (await transact('readwrite', (store) => (edit ? store.put({ path, edit }, key) : store.delete(key)))) !== undefined
  );
}

export async function keptEdits(folder: string): Promise<{ path: string; edit: Edit }[]> {
  // An array sorts after every string.
  const request = await transact('readonly', (store) => store.getAll(IDBKeyRange.bound([folder], [folder, []])));
  return request?.result ?? [];
}
