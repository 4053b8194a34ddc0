import { fold, type SearchHit, UNTITLED } from '@flybridge/protocol';
import { keepPreviousData } from '@tanstack/react-query';
import { MessageSquare, Search, TextSearch } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { awayNames, useMachines } from '../../bridge/machines.tsx';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useClient, useSessionList } from '../../bridge/use-client.ts';
import { ExcerptText } from '../../ui/ExcerptText.tsx';
import { ListOption } from '../../ui/ListOption.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { baseName, shownExcerpt } from '../../ui/paths.ts';
import { placeName } from '../../ui/project-name.ts';
import { SearchList } from '../../ui/SearchList.tsx';
import { formatAge } from '../../ui/time.ts';
import { useActiveOption } from '../../ui/use-active-option.ts';
import { useSettled } from '../../ui/use-settled.ts';
import { type Action, currentActions, runAction } from '../../workbench/actions.ts';
import { KEYS } from '../../workbench/keys.ts';
import { useShownSessions } from '../../workbench/shown-sessions.ts';
import './palette.css';

/** Between two keys of fast typing. */
const TYPING_MS = 120;
const SHOWN_SESSIONS = 5;

const SOURCES: Record<SearchHit['source'], string> = {
  user: 'You',
  agent: 'Agent',
  thought: 'Thought',
  tool: 'Tool call',
  plan: 'Plan',
  marker: 'Note',
  note: 'Note',
  subagent: 'Subagent',
};

export const OPEN_PALETTE = { name: 'Search', icon: Search, shortcut: KEYS.palette };

interface Item {
  group: string;
  key: string;
  label: string;
  content: ReactNode;
  /** It was found for an earlier query, and stands in until the search has answered. */
  outdated?: boolean;
  pick(): void;
}

/** Every action, every session by its title, and all that was said in any of them. */
export function Palette({ onClose }: { onClose(): void }): ReactElement {
  const [query, setQuery] = useState('');
  // Enter may come before the results of what was typed, and is meant for those.
  const [entered, setEntered] = useState(false);
  const { items, note, searching } = useItems(query);
  const active = useActiveOption(items.length);
  const picked = useRef<Item>(undefined);
  const pick = (item: Item): void => {
    picked.current = item;
    onClose();
  };
  const onEnter = (): void => {
    const item = items[active.index];
    if (item && !item.outdated) pick(item);
    setEntered(searching && (!item || Boolean(item.outdated)));
  };
  useEffect(() => {
    if (entered && !searching) onEnter();
  });
  return (
    // What is picked may take the focus, so it runs once the dialog has given that back.
    <Modal title="Command palette" bare wide onClose={onClose} afterClose={() => picked.current?.pick()}>
      <SearchList
        field={{
          'aria-label': 'Search sessions and actions',
          placeholder: 'Search all sessions, or type an action',
          value: query,
        }}
        label="Results"
        active={active}
        note={note}
        onType={(text) => {
          setQuery(text);
          setEntered(false);
        }}
        onEnter={onEnter}
      >
        {items.map((item, index) => (
          <Fragment key={item.key}>
            {item.group !== items[index - 1]?.group && (
              <p className="menu-heading" aria-hidden>
                {item.group}
              </p>
            )}
            <ListOption active={active} index={index} label={item.label} onPick={() => pick(item)}>
              {item.content}
            </ListOption>
          </Fragment>
        ))}
      </SearchList>
    </Modal>
  );
}

function useItems(query: string): { items: Item[]; note: string | undefined; searching: boolean } {
  const { now } = useClient();
  const { open } = useShownSessions();
  const online = useOnline();
  const away = awayNames(useMachines());
  // The list holds still while it is read.
  const [actions] = useState(currentActions);
  const sessions = useSessionList() ?? [];
  const wanted = query.trim();
  const settled = useSettled(wanted, TYPING_MS);
  const search = useBridgeQuery(
    'sessions.search',
    { query: settled },
    { enabled: settled !== '', gcTime: 0, placeholderData: keepPreviousData },
  );
  const outdated = settled !== wanted || search.isPlaceholderData;
  const searching = wanted !== '' && online && (outdated || search.isPending);
  const words = fold(wanted).replace(/["“”]/g, '').split(' ');
  const has = (text: string): boolean => words.every((word) => fold(text).includes(word));

  const named = sessions
    .filter(
      ({ title, machine, folder, archived }) =>
        (wanted || !archived) && has(`${title} ${placeName(machine, baseName(folder))}`),
    )
    .slice(0, SHOWN_SESSIONS)
    .map(({ id, title, machine, folder, scratch, updatedAt, archived }): Item => {
      const aside = [
        archived && 'Archived',
        scratch ? machine : placeName(machine, baseName(folder)),
        formatAge(now() - updatedAt),
      ];
      return {
        group: wanted ? 'Sessions' : 'Recent sessions',
        key: id,
        label: title ?? UNTITLED,
        content: (
          <>
            <MessageSquare />
            <span className="clip">{title ?? UNTITLED}</span>
            <span className="keys">{aside.filter(Boolean).join(' · ')}</span>
          </>
        ),
        pick: () => open(id),
      };
    });
  const found = ((wanted && (online || !outdated) && search.data?.hits) || []).flatMap((hit): Item[] => {
    const { sessionId, entryId, source } = hit;
    const session = sessions.find(({ id }) => id === sessionId);
    if (!session) return [];
    const excerpt = shownExcerpt(session.folder, hit);
    const place = new URLSearchParams({ entry: String(entryId), find: excerpt.match });
    const content = (
      <>
        <TextSearch />
        <div className="palette-hit">
          <p>
            <span dir="auto" className="clip">
              {session.title}
            </span>
            <span className="keys">
              {session.machine && `${session.machine} · `}
              {SOURCES[source]} · {formatAge(now() - session.updatedAt)}
            </span>
          </p>
          <ExcerptText {...excerpt} />
        </div>
      </>
    );
    const label = `${session.title}: ${excerpt.before}${excerpt.match}${excerpt.after}`;
    const pick = (): void => open(sessionId, place);
    return [{ group: 'In conversations', key: `${sessionId} ${entryId}`, label, content, outdated, pick }];
  });
  // To one who browses, what has a shortcut matters most. One who types keeps the order of `currentActions`.
  const ordered = wanted ? actions : actions.toSorted((a, b) => Number(!a.shortcut) - Number(!b.shortcut));
  const doable = ordered.filter(({ name }) => name !== OPEN_PALETTE.name && has(name)).map(itemOf);
  const items = wanted ? [...doable, ...named, ...found] : [...named, ...doable];

  const note = (): string | undefined => {
    if (!wanted) return undefined;
    if (!online) return 'Conversations are searched when the bridge is back.';
    if (search.error) return search.error.message;
    if (settled !== wanted || search.isFetching) return found.length === 0 ? 'Searching…' : undefined;
    if (away.length > 0) return `Away, and so not searched: ${away.join(', ')}.`;
    if (search.data?.more) return 'There may be more. Add a word to narrow it down.';
    return items.length === 0 ? 'Nothing matches.' : undefined;
  };
  return { items, note: note(), searching };
}

function itemOf(action: Action): Item {
  const { name, icon: Icon, shortcut } = action;
  const content = (
    <>
      <Icon />
      <span className="clip">{name}</span>
      {shortcut && <kbd className="keys">{shortcut.label}</kbd>}
    </>
  );
  return { group: 'Actions', key: `action ${name}`, label: name, content, pick: () => runAction(action) };
}
