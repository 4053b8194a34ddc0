import { useState } from 'react';
import type { Secrets } from './secrets.ts';

/** A form's fields follow the file until the user changes them, so that saving undoes no edit that was made outside. */

export function useEdited<T>(inFile: T): [T, (value: T) => void] {
  const [edited, setEdited] = useState<{ value: T }>();
  return [edited ? edited.value : inFile, (value) => setEdited({ value })];
}

/** What was typed is trimmed. What the file has is saved as it is. */
export function trimIfEdited(value: string, inFile: string | undefined): string {
  return value === inFile ? value : value.trim();
}

/** Names that come into the file later join the list even after the user has changed it. */
export function useSecrets(inFile: readonly string[] = []): [Secrets, (secrets: Secrets) => void] {
  const [edited, setEdited] = useState<{ secrets: Secrets; seen: readonly string[] }>({ secrets: [], seen: [] });
  const added = inFile.filter(
    (name) => !edited.seen.includes(name) && !edited.secrets.some((one) => one.name === name),
  );
  return [
    [...edited.secrets, ...added.map((name) => ({ name, value: null }))],
    (secrets) => setEdited({ secrets, seen: inFile }),
  ];
}
