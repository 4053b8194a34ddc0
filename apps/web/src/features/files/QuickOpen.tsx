import type { BridgeSocket, LiveSession } from '@flybridge/client';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useWhenBack } from '../../bridge/machine-scope.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { splitPlace } from '../../ui/file-place.ts';
import { ListOption } from '../../ui/ListOption.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { SearchList } from '../../ui/SearchList.tsx';
import { useActiveOption } from '../../ui/use-active-option.ts';
import { openFile } from '../../workbench/panel.ts';
import { FileIcon } from './FileIcon.tsx';
import { GO_TO_FILE } from './finding.ts';
import { workspaceFor } from './workspace.ts';
import './quick-open.css';

interface QuickOpenProps {
  live: LiveSession;
  /** The keys that were pressed before the field was there. They are collected until `release` is called. */
  early: string[];
  release(): void;
  onClose(): void;
}

/** Finds a file by a few letters of its path. `name:12` opens it at that line, and `:12` the current file. */
export function QuickOpen({ live, early, release, onClose }: QuickOpenProps): ReactElement {
  const [typed, setTyped] = useState('');
  // Enter may come before the results of what was typed, and is meant for those.
  const [entered, setEntered] = useState(false);
  const { path: query, line, column } = splitPlace(typed.trim().replace(/:$/, ''));
  const { paths, settled, note } = useMatches(live, query, line !== undefined);
  const active = useActiveOption(paths.length);
  const picked = useRef<string>(undefined);
  const pick = (path: string): void => {
    picked.current = path;
    onClose();
  };
  useEffect(() => {
    if (!entered || !settled) return;
    const path = paths[active.index];
    if (path === undefined) setEntered(false);
    else pick(path);
  });

  const takeEarlyKeys = (): void => {
    release();
    for (const key of early.splice(0)) {
      if (key === 'Escape') onClose();
      else if (key === 'Enter') setEntered(true);
      else if (key === 'Backspace') setTyped((text) => text.slice(0, -1));
      else if (key.length === 1) setTyped((text) => text + key);
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // A second Ctrl+P would print the page.
    if (GO_TO_FILE.shortcut.matches(event.nativeEvent)) event.preventDefault();
  };
  // The editor takes the focus, so the file is opened once the dialog has given that back.
  const afterClose = (): void => {
    if (picked.current !== undefined) openFile({ sessionId: live.id, path: picked.current, line, column });
  };

  return (
    <Modal title="Go to file" bare onClose={onClose} afterClose={afterClose}>
      <SearchList
        field={{
          'aria-label': 'File name',
          placeholder: 'Go to a file, or to name:line',
          value: typed,
          onFocus: takeEarlyKeys,
          onKeyDown,
        }}
        label="Files"
        className="quick-open"
        active={active}
        note={note}
        onType={(text) => {
          setTyped(text);
          setEntered(false);
        }}
        onEnter={() => setEntered(true)}
      >
        {paths.map((path, index) => {
          const cut = path.lastIndexOf('/');
          return (
            <ListOption key={path} active={active} index={index} label={path} onPick={() => pick(path)}>
              <FileIcon path={path} />
              <Name name={path.slice(cut + 1)} sought={query.slice(query.lastIndexOf('/') + 1)} />
              <span className="clip soft small">{path.slice(0, Math.max(cut, 0))}</span>
              {line !== undefined && index === active.index && <span className="keys">Line {line}</span>}
            </ListOption>
          );
        })}
      </SearchList>
    </Modal>
  );
}

function Name({ name, sought }: { name: string; sought: string }): ReactElement {
  const start = sought ? name.toLowerCase().indexOf(sought.toLowerCase()) : -1;
  if (start < 0) return <span className="clip">{name}</span>;
  return (
    <span className="clip">
      {name.slice(0, start)}
      <mark>{name.slice(start, start + sought.length)}</mark>
      {name.slice(start + sought.length)}
    </span>
  );
}

function useMatches(
  live: LiveSession,
  query: string,
  hasLine: boolean,
): { paths: string[]; settled: boolean; note?: string } {
  const online = useOnline();
  const whenBack = useWhenBack();
  const folder = useSelected(live.state, ({ view }) => view?.session.folder);
  const { data, error, isFetching } = useQuery({
    queryKey: ['quick-open', live.id, query],
    queryFn: () => search(live.socket, live.id, query),
    enabled: folder !== undefined,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const layout = folder === undefined ? undefined : workspaceFor(live, folder).layout.value;
  if (!query && hasLine) {
    const path = layout?.current?.path;
    return path ? { paths: [path], settled: true } : { paths: [], settled: true, note: 'Type a name before the line.' };
  }
  const open = query ? [] : (layout?.files.map(({ path }) => path).reverse() ?? []);
  const paths = [...new Set([...open, ...(data ?? [])])];
  const settled = folder !== undefined && !isFetching;
  if (!online) return { paths, settled, note: `Files are searched ${whenBack}.` };
  if (error || paths.length > 0) return { paths, settled, note: error?.message };
  const nothing = query ? 'No file matches. One that git ignores needs its whole path.' : 'Type a part of a name.';
  return { paths, settled, note: settled ? nothing : 'Searching…' };
}

/** A path that is typed in full comes first, and is found even if it is ignored. */
async function search(socket: BridgeSocket, sessionId: string, query: string): Promise<string[]> {
  const [[exact], matches] = await Promise.all([
    socket.request('file.stat', { sessionId, paths: query ? [query] : [] }),
    socket.request('files.search', { sessionId, query }),
  ]);
  return [...(exact?.kind === 'file' ? [exact.path] : []), ...matches.filter((path) => !path.endsWith('/'))];
}
