import type { LiveSession } from '@flybridge/client';
import { MAX_QUERY_CHARACTERS, type SearchHit } from '@flybridge/protocol';
import { keepPreviousData } from '@tanstack/react-query';
import { ChevronDown, ChevronUp, X } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactElement,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { IconButton } from '../../ui/Button.tsx';
import { ExcerptText } from '../../ui/ExcerptText.tsx';
import { isComposing } from '../../ui/keys.ts';
import { shownExcerpt } from '../../ui/paths.ts';
import { useSettled } from '../../ui/use-settled.ts';
import type { Target } from './context.ts';
import type { Finding } from './use-finding.ts';
import './find.css';

const TYPING_MS = 120;
/** How often the matches are counted again while the session grows. */
const RECOUNT_MS = 2_000;

interface FindBarProps {
  live: LiveSession;
  finding: Finding;
  target: Target | undefined;
  onQuery(query: string): void;
  onTarget(target: Target | undefined): void;
  onClose(): void;
}

/** The browser's own search sees only the rows that are drawn. This one asks the bridge, and starts at the newest match. */
export function FindBar({ live, finding, target, onQuery, onTarget, onClose }: FindBarProps): ReactElement {
  const box = useRef<HTMLInputElement>(null);
  const online = useOnline();
  const [text, setText] = useState(finding.text ?? '');
  const query = useSettled(text, TYPING_MS);
  const working = useSelected(live.state, ({ view }) => view?.session.phase.name === 'working');
  const folder = useSelected(live.state, ({ view }) => view?.session.folder ?? '');
  const { data, error, isPlaceholderData, refetch } = useBridgeQuery(
    'session.find',
    { sessionId: live.id, query },
    { gcTime: 0, placeholderData: keepPreviousData, refetchInterval: working && RECOUNT_MS },
  );
  const matches = useMemo(() => inReadingOrder(data?.hits ?? []), [data]);
  const fresh = data !== undefined && !isPlaceholderData && query === text;
  const index = matches.findIndex(({ entryId, match }) => entryId === target?.entryId && match === target.match);

  const onAsked = useEffectEvent(({ text: asked = text, entryId }: Finding) => {
    setText(asked);
    if (entryId !== undefined) onTarget({ entryId, match: 0 });
    else if (asked !== text) onTarget(undefined);
    // On a phone, the keyboard would cover the match that the reader came for.
    if (entryId === undefined || !matchMedia('(pointer: coarse)').matches) box.current?.select();
  });
  useLayoutEffect(() => onAsked(finding), [finding]);
  useLayoutEffect(() => onQuery(text), [text, onQuery]);
  useEffect(() => {
    if (!fresh) return;
    if (!target) onTarget(matches.at(-1));
    // A search of all sessions names only the entry.
    else if (!target.around && matches[index]?.around) onTarget(matches[index]);
  }, [fresh, target, matches, index, onTarget]);
  useEffect(() => (working ? () => void refetch() : undefined), [working, refetch]);

  const move = (step: 1 | -1): void => {
    const next = matches.at(index === -1 ? -1 : (index + step) % matches.length);
    if (fresh && next) onTarget({ ...next });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isComposing(event)) return;
    if (event.key === 'Escape') onClose();
    else if (event.target !== box.current) return;
    else if (event.key === 'ArrowUp' || (event.key === 'Enter' && !event.shiftKey)) move(-1);
    else if (event.key === 'ArrowDown' || event.key === 'Enter') move(1);
    else return;
    event.preventDefault();
  };
  const total = `${matches.length.toLocaleString('en')}${data?.more ? '+' : ''}`;
  const count = matches.length === 0 ? 'No matches' : index === -1 ? total : `${index + 1} of ${total}`;
  const hit = matches[index];
  return (
    <search className="find-bar" aria-label="Find in this session" onKeyDown={onKeyDown}>
      <div>
        <input
          ref={box}
          aria-label="Find"
          placeholder="Find in this session"
          maxLength={MAX_QUERY_CHARACTERS}
          autoComplete="off"
          spellCheck={false}
          value={text}
          onChange={(event) => {
            setText(event.target.value);
            onTarget(undefined);
          }}
        />
        <span className="keys" role="status">
          {text && (fresh ? count : !online && 'Offline')}
        </span>
        <IconButton icon={ChevronUp} label="Earlier match" disabled={matches.length === 0} onClick={() => move(-1)} />
        <IconButton icon={ChevronDown} label="Later match" disabled={matches.length === 0} onClick={() => move(1)} />
        <IconButton icon={X} label="Close find" onClick={onClose} />
      </div>
      {error && <p className="problem">{error.message}</p>}
      {hit && <ExcerptText {...shownExcerpt(folder, hit)} />}
    </search>
  );
}

function inReadingOrder(hits: SearchHit[]): (SearchHit & Target)[] {
  const counts = new Map<number, number>();
  return hits.toReversed().map((hit) => {
    const match = counts.get(hit.entryId) ?? 0;
    counts.set(hit.entryId, match + 1);
    return { ...hit, match, around: hit.source === 'tool' ? hit.excerpt : undefined };
  });
}
