import { countOf, MAX_QUERY_CHARACTERS, type TextMatches } from '@flybridge/protocol';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { CaseSensitive, ListFilter, Regex, WholeWord } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactElement, useEffect, useRef, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useWhenBack } from '../../bridge/machine-scope.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { IconButton } from '../../ui/Button.tsx';
import { isComposing } from '../../ui/keys.ts';
import { baseName } from '../../ui/paths.ts';
import { VERBATIM } from '../../ui/TextField.tsx';
import { useSettled } from '../../ui/use-settled.ts';
import { FileIcon } from './FileIcon.tsx';
import { foldersAbove } from './tree-rows.ts';
import type { Visit } from './use-visits.ts';
import './text-search.css';

/** A search reads every file, so it waits for a pause in the typing. */
const TYPING_MS = 250;

const SWITCHES = [
  ['matchCase', 'Match case', CaseSensitive],
  ['wholeWord', 'Whole word', WholeWord],
  ['regex', 'Regular expression', Regex],
] as const;

interface TextSearchProps {
  sessionId: string;
  /** Each new object puts the focus into the field. */
  asked: object;
  onOpen(to: Visit): void;
  onClose(): void;
}

/** Searches the text of the folder's files. */
export function TextSearch({ sessionId, asked, onOpen, onClose }: TextSearchProps): ReactElement {
  const socket = useSocket();
  const online = useOnline();
  const whenBack = useWhenBack();
  const field = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState({ query: '', include: '', matchCase: false, wholeWord: false, regex: false });
  const [filtering, setFiltering] = useState(false);
  const search = useSettled(typed, TYPING_MS);
  // The bridge cancels a search when the next one comes, and an empty one is how to stop.
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ['files.grep', sessionId, search],
    queryFn: () => socket.request('files.grep', { sessionId, ...search }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  useEffect(
    () => () => void socket.request('files.grep', { sessionId, query: '' }).catch(() => {}),
    [socket, sessionId],
  );
  // biome-ignore lint/correctness/useExhaustiveDependencies: each request takes the focus again
  useEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, [asked]);

  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    if (isComposing(event)) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const stops = [field.current, ...event.currentTarget.querySelectorAll<HTMLElement>('.text-match')];
    if (step) stops[Math.max(0, stops.indexOf(event.target as HTMLElement)) + step]?.focus();
    else if (event.key === 'Escape') onClose();
    else if (event.key === 'Enter' && event.target instanceof HTMLInputElement) void refetch();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const isBusy = isFetching || search !== typed;
  const waiting = online ? 'Searching…' : `Files are searched ${whenBack}.`;
  const input = { ...VERBATIM, className: 'field', maxLength: MAX_QUERY_CHARACTERS };

  return (
    <section className="text-search" aria-label="Search in files" onKeyDown={onKeyDown}>
      <div className="text-search-fields">
        <input
          {...input}
          ref={field}
          dir="auto"
          aria-label="Text to find"
          placeholder="Search in files"
          value={typed.query}
          onChange={({ target }) => setTyped({ ...typed, query: target.value })}
        />
        <div>
          {SWITCHES.map(([name, label, icon]) => (
            <IconButton
              key={name}
              {...{ icon, label }}
              aria-pressed={typed[name]}
              onClick={() => setTyped({ ...typed, [name]: !typed[name] })}
            />
          ))}
          <IconButton
            icon={ListFilter}
            label="Only in some files"
            aria-pressed={filtering}
            onClick={() => {
              setFiltering(!filtering);
              if (typed.include) setTyped({ ...typed, include: '' });
            }}
          />
        </div>
        {filtering && (
          <input
            {...input}
            aria-label="Files to search"
            placeholder="src, *.ts, !*.test.ts"
            value={typed.include}
            onChange={({ target }) => setTyped({ ...typed, include: target.value })}
          />
        )}
      </div>
      <p className="small soft" role="status">
        {typed.query && (isBusy ? waiting : (error?.message ?? (data && summaryOf(data))))}
      </p>
      {typed.query && data && <Matches files={data.files} onOpen={onOpen} />}
    </section>
  );
}

function summaryOf({ files, stopped, tooLarge }: TextMatches): string {
  const lines = files.reduce((sum, { matches }) => sum + matches.length, 0);
  const why = {
    matches: 'There are more. Narrow the search.',
    time: 'Time ran out before every file was read. Narrow the search.',
    cancelled: 'The search was cut short. Press Enter to search again.',
  };
  return [
    lines > 0
      ? `${countOf(lines, 'line')} in ${countOf(files.length, 'file')}.`
      : 'No match. Ignored files are not searched.',
    stopped && why[stopped],
    tooLarge > 0 && `Skipped ${countOf(tooLarge, 'very large file')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const Matches = memo(function Matches({
  files,
  onOpen,
}: Pick<TextMatches, 'files'> & Pick<TextSearchProps, 'onOpen'>): ReactElement {
  return (
    <ul className="text-matches">
      {files.map(({ path, matches }, fileIndex) => (
        <li key={path} aria-label={path}>
          <p title={path}>
            <FileIcon path={path} />
            <span className="clip">{baseName(path)}</span>
            <span className="clip soft small">{foldersAbove(path).at(-1)}</span>
          </p>
          {matches.map(({ line, column, excerpt: { before, match, after } }, index) => (
            <button
              key={line}
              type="button"
              className="text-match"
              // The arrows reach the others.
              tabIndex={fileIndex + index === 0 ? 0 : -1}
              onClick={() => onOpen({ path, line, column })}
              onDoubleClick={() => onOpen({ path, line, column, focus: true })}
            >
              <span className="soft">{line}</span>
              <span className="clip">
                {before}
                <mark>{match}</mark>
                {after}
              </span>
            </button>
          ))}
        </li>
      ))}
    </ul>
  );
});
