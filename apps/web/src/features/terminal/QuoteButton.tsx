import { MessageSquareQuote } from 'lucide-react';
import type { ReactElement } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { IconButton } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';
import { KEYS } from '../../workbench/keys.ts';
import { quoteInComposer } from '../../workbench/panel.ts';
import type { ShellTerminal } from './shell-terminal.ts';

/** Puts the selection into the composer. Without one, as on a touch screen, it takes the rows in view. */
export function QuoteButton({ terminal, draftKey }: { terminal: ShellTerminal; draftKey: string }): ReactElement {
  const hasSelection = useSelected(terminal.state, (state) => state.hasSelection);
  const name = hasSelection ? 'Quote the selection' : "Quote the terminal's screen";
  const run = (): void => {
    const code = terminal.excerpt();
    terminal.xterm.clearSelection();
    if (code.trim()) quoteInComposer(draftKey, { code });
  };
  useActions([{ name, icon: MessageSquareQuote, shortcut: KEYS.quoteTerminal, run }]);
  return (
    <IconButton
      className="shell-quote"
      icon={MessageSquareQuote}
      label={name}
      title={`${name} in the message (${KEYS.quoteTerminal.label})`}
      aria-keyshortcuts={KEYS.quoteTerminal.aria}
      data-ready={hasSelection || undefined}
      onClick={run}
    />
  );
}
