import type { LiveSession } from '@flybridge/client';
import type { SavedPrompt } from '@flybridge/protocol';
import { keepPreviousData } from '@tanstack/react-query';
import { File, Folder } from 'lucide-react';
import { type AriaAttributes, type KeyboardEvent, type ReactNode, useEffect, useState } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { ListOption } from '../../ui/ListOption.tsx';
import { useActiveOption } from '../../ui/use-active-option.ts';
import { mentionOf, namesPackage, triggerAt } from './mentions.ts';

const MAX_COMMANDS = 100;
/** More of a saved prompt than its line shows. */
const PREVIEW_CHARACTERS = 200;

export interface Completions {
  /** The list, or the hint of the command that has been chosen. */
  popup: ReactNode;
  aria: AriaAttributes;
  /** Tells whether the key was meant for the list. */
  onKeyDown(event: KeyboardEvent): boolean;
}

interface CompletionOptions {
  live: LiveSession;
  text: string;
  caret: number;
  savedPrompts: readonly SavedPrompt[];
  /** Puts in the new text, and the caret after the completion. */
  replace(text: string, caret: number): void;
}

/** Completes the word at the caret. */
export function useCompletions({ live, text, caret, savedPrompts, replace }: CompletionOptions): Completions {
  const commands = useSelected(live.state, ({ view }) => view?.session.commands) ?? [];
  const attached = useSelected(live.state, ({ view }) => view !== undefined);
  const [dismissed, setDismissed] = useState<string>();
  const trigger = dismissed === text ? undefined : triggerAt(text, caret);
  const query = trigger?.query ?? '';
  const options = {
    enabled: attached && trigger?.kind === 'file',
    placeholderData: keepPreviousData,
    staleTime: 0,
    gcTime: 0,
  };
  const files = useBridgeQuery('files.search', { sessionId: live.id, query }, options);

  const position = (name: string): number => name.toLowerCase().indexOf(query.toLowerCase());
  const afterSlash = [
    ...commands.map(({ name, description, hint }) => ({
      name,
      label: `/${name}`,
      insert: `/${name}`,
      about: [hint, description].filter(Boolean).join(' · '),
    })),
    ...savedPrompts.map(({ name, text: insert }) => ({
      name,
      label: `/${name}, saved prompt`,
      insert,
      about: `Saved prompt · ${insert.slice(0, PREVIEW_CHARACTERS)}`,
    })),
  ];
  const items: { label: string; insert: string; content: ReactNode }[] = !trigger
    ? []
    : trigger.kind === 'file'
      ? (files.data ?? []).map((path) => ({
          label: path,
          insert: mentionOf(path),
          content: [
            path.endsWith('/') ? <Folder key="icon" /> : <File key="icon" />,
            <span key="path" className="clip">
              {path}
            </span>,
          ],
        }))
      : afterSlash
          .filter(({ name }) => position(name) !== -1)
          .sort(
            (a, b) =>
              Number(b.name === query) - Number(a.name === query) ||
              Math.sign(position(a.name)) - Math.sign(position(b.name)),
          )
          .slice(0, MAX_COMMANDS)
          .map(({ name, label, insert, about }) => ({
            label,
            insert,
            content: [
              <code key="name">/{name}</code>,
              <span key="about" className="soft clip">
                {about}
              </span>,
            ],
          }));
  const option = useActiveOption(items.length);
  const [steered, setSteered] = useState(false);
  // With no option highlighted, Enter sends the text as it is.
  const active = trigger && !steered && namesPackage(text, trigger) ? { ...option, index: -1 } : option;
  const [listedFor, setListedFor] = useState(query);
  if (listedFor !== query) {
    setListedFor(query);
    setSteered(false);
    active.setIndex(0);
  }

  const pick = (insert: string): void => {
    if (!trigger) return;
    replace(
      `${text.slice(0, trigger.start)}${insert} ${text.slice(trigger.end).replace(/^ /, '')}`,
      trigger.start + insert.length + 1,
    );
  };
  const [awaitedFor, setAwaitedFor] = useState<string>();
  useEffect(() => {
    if (awaitedFor === undefined || (awaitedFor === text && files.isPlaceholderData)) return;
    setAwaitedFor(undefined);
    if (awaitedFor === text && items[0]) pick(items[0].insert);
  });
  const hint = commands.find(({ name }) => text === `/${name} `)?.hint;
  const open = items.length > 0;
  return {
    aria: open
      ? {
          'aria-autocomplete': 'list',
          'aria-controls': active.listId,
          'aria-activedescendant': active.index === -1 ? undefined : active.optionId(active.index),
        }
      : {},
    popup: open ? (
      <div
        id={active.listId}
        className="menu completions"
        role="listbox"
        tabIndex={0}
        aria-label={trigger?.kind === 'file' ? 'Files' : 'Commands'}
      >
        {items.map(({ label, insert, content }, index) => (
          <ListOption key={label} active={active} index={index} label={label} onPick={() => pick(insert)}>
            {content}
          </ListOption>
        ))}
      </div>
    ) : (
      hint && (
        <p className="command-hint" role="status">
          <span aria-hidden>{text}</span>
          {hint}
        </p>
      )
    ),
    onKeyDown(event) {
      const item = items[option.index];
      if (!trigger || !item || event.shiftKey) return false;
      if (active.index === -1 && event.key === 'Enter') return false;
      if (active.index === -1 && ['ArrowDown', 'ArrowUp'].includes(event.key)) {
        setSteered(true);
        event.preventDefault();
        return true;
      }
      if (active.move(event)) return true;
      // Enter on a word that is already whole sends it.
      const completes =
        event.key === 'Tab' || (event.key === 'Enter' && item.insert !== text.slice(trigger.start, trigger.end));
      if (event.key === 'Escape') setDismissed(text);
      else if (!completes) return false;
      // A list that is still that of an earlier letter would give the wrong file, so the next one is waited for.
      else if (trigger.kind === 'file' && files.isPlaceholderData) setAwaitedFor(text);
      else pick(item.insert);
      event.preventDefault();
      return true;
    },
  };
}
