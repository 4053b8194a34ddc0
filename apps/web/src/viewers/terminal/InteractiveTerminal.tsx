import { ExternalLink } from 'lucide-react';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { isUrl } from '../../ui/newer-apis.ts';
import type { OutputSource, TerminalInput } from './output-source.ts';
import { useScreen } from './use-screen.ts';
import './terminal.css';

/** An xterm that takes the keyboard. The last web address in it is offered as a link, since the bridge can't open one here. */
export function InteractiveTerminal({ source, input }: { source: OutputSource; input: TerminalInput }): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const [text, setText] = useState('');
  const screen = useScreen(
    host,
    source,
    useMemo(() => ({ input, onText: setText }), [input]),
  );
  const url = text.match(/https?:\/\/[^\s"'<>]+/g)?.findLast(isUrl);
  return (
    <>
      <div className="terminal-view" data-interactive>
        <div className="terminal-rows" ref={host} />
        {screen === 'failed' && (
          <p className="terminal-note">The terminal could not be loaded. Reload the page to try again.</p>
        )}
        <pre className="unseen">{text}</pre>
      </div>
      {url && (
        <a className="terminal-link" href={url} title={url} target="_blank" rel="noopener noreferrer">
          <ExternalLink />
          Open {new URL(url).host}
        </a>
      )}
    </>
  );
}
