import { MAX_QUERY_CHARACTERS } from '@flybridge/protocol';
import type { ISearchOptions, ISearchResultChangeEvent } from '@xterm/addon-search';
import { ChevronDown, ChevronUp, Search, X } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { isComposing } from '../../ui/keys.ts';
import { token } from '../../ui/theme.ts';
import { MAX_MATCHES, type ShellTerminal } from './shell-terminal.ts';

interface TerminalFindProps {
  terminal: ShellTerminal;
  /** Changes each time that the user asks for it. */
  asked: number;
  onClose(): void;
}

function marks(): ISearchOptions {
  const [found, current] = [token('attention-line'), token('found-current')];
  return {
    decorations: {
      matchBackground: found,
      matchOverviewRuler: found,
      activeMatchBackground: current,
      activeMatchBorder: current,
      activeMatchColorOverviewRuler: current,
    },
  };
}

/** Searches a shell's screen and history, from the newest line back, as find in a session does. */
export function TerminalFind({ terminal: { search, xterm }, asked, onClose }: TerminalFindProps): ReactElement {
  const box = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');
  const [{ resultIndex, resultCount }, setResults] = useState<ISearchResultChangeEvent>({
    resultIndex: -1,
    resultCount: 0,
  });
  useEffect(() => {
    if (asked) box.current?.select();
  }, [asked]);
  useEffect(() => {
    const listening = search.onDidChangeResults(setResults);
    return () => {
      listening.dispose();
      search.clearDecorations();
    };
  }, [search]);

  const find = (wanted: string): void => {
    setText(wanted);
    search.clearDecorations();
    // The search starts at the selection.
    xterm.clearSelection();
    if (wanted) search.findPrevious(wanted, marks());
  };
  const earlier = (): void => void search.findPrevious(text, marks());
  const later = (): void => void search.findNext(text, marks());
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isComposing(event)) return;
    if (event.key === 'Escape') onClose();
    else if (event.target !== box.current) return;
    else if (event.key === 'ArrowUp' || (event.key === 'Enter' && !event.shiftKey)) earlier();
    else if (event.key === 'ArrowDown' || event.key === 'Enter') later();
    else return;
    event.preventDefault();
  };

  const none = !text || resultCount === 0;
  const total = `${resultCount.toLocaleString('en')}${resultCount >= MAX_MATCHES ? '+' : ''}`;
  return (
    <search className="panel-toolbar shell-find" aria-label="Find in the terminal" onKeyDown={onKeyDown}>
      <Search />
      <input
        ref={box}
        aria-label="Find"
        placeholder="Find in the terminal"
        maxLength={MAX_QUERY_CHARACTERS}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        value={text}
        onChange={(event) => find(event.target.value)}
      />
      <span className="keys" role="status">
        {text && (none ? 'No matches' : resultIndex === -1 ? total : `${resultIndex + 1} of ${total}`)}
      </span>
      <IconButton icon={ChevronUp} label="Earlier match" disabled={none} onClick={earlier} />
      <IconButton icon={ChevronDown} label="Later match" disabled={none} onClick={later} />
      <IconButton icon={X} label="Close find" onClick={onClose} />
    </search>
  );
}
