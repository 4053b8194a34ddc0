/** Keeps a map or a set to the `limit` keys that were added last. */
export function dropOldest<Key>(collection: Map<Key, unknown> | Set<Key>, limit: number): void {
  for (const oldest of collection.keys()) {
    if (collection.size <= limit) return;
    collection.delete(oldest);
  }
}
