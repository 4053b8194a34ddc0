import { type EntryId, MAX_QUERY_CHARACTERS } from '@flybridge/protocol';
import { TextSearch } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useSearchParams } from 'wouter';
import { useActions } from '../../workbench/actions.ts';
import { useHasFocus } from '../../workbench/focus-scope.ts';
import { KEYS } from '../../workbench/keys.ts';

export const FIND = { name: 'Find in this session', icon: TextSearch, shortcut: KEYS.find };

/** How the find bar was last asked for. Each new object gives it the focus. */
export interface Finding {
  text?: string;
  /** The match to start at, when a search of all sessions has led here. */
  entryId?: EntryId;
}

/** Whether the find bar is open. A URL with `entry` and `find` opens it at that match. */
export function useFinding(offered: boolean): [Finding | undefined, () => void] {
  const [finding, setFinding] = useState<Finding>();
  const [query, setQuery] = useSearchParams();
  const [entryId, text] = [useHasFocus() ? Number(query.get('entry')) : 0, query.get('find') ?? ''];
  useEffect(() => {
    if (!Number.isSafeInteger(entryId) || entryId < 1) return;
    setFinding({ entryId, text: text.slice(0, MAX_QUERY_CHARACTERS) });
    // A reload, or the same result picked again, starts afresh.
    setQuery({}, { replace: true });
  }, [entryId, text, setQuery]);

  const run = (): void => {
    const selected = document.getSelection()?.toString().trim() ?? '';
    setFinding({ text: selected && selected.length <= MAX_QUERY_CHARACTERS ? selected : undefined });
  };
  useActions([offered && { ...FIND, run }]);
  return [finding, () => setFinding(undefined)];
}
