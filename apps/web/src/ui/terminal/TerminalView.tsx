import { type ReactElement, useEffect, useRef, useState } from 'react';
import { codeFontLoaded } from '../theme.ts';
import { useNearScreen } from '../use-near-screen.ts';
import type { OutputSource } from './output-source.ts';
import type { XtermScreen } from './xterm-screen.ts';
import './terminal.css';

/** Several screens of terminals. A row that comes back then has its height before its output has arrived. */
const REMEMBERED_HEIGHTS = 500;
const heights = new Map<string, number>();

interface TerminalViewProps {
  /** The same for as long as it is the same terminal. */
  id: string;
  source: OutputSource;
  /** What to say while there is no output. */
  emptyText: string;
}

/** An xterm that exists only while it is near the screen, and is as tall as its output. */
export function TerminalView({ id, source, emptyText }: TerminalViewProps): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const near = useNearScreen(host);
  const [screen, setScreen] = useState<XtermScreen | 'failed'>();
  const [height, setHeight] = useState(heights.get(id));
  const [text, setText] = useState<string>();

  useEffect(() => {
    const element = host.current;
    if (!near || !element) return;
    const mounted = new AbortController();
    const onHeight = (measured: number): void => {
      if (measured === 0) return;
      heights.set(id, measured);
      const [oldest = ''] = heights.keys();
      if (heights.size > REMEMBERED_HEIGHTS) heights.delete(oldest);
      setHeight(measured);
    };
    Promise.all([import('./xterm-screen.ts'), codeFontLoaded()])
      .then(
        ([{ mountScreen }]) =>
          mounted.signal.aborted || setScreen(mountScreen(element, { onHeight, onText: setText }, mounted.signal)),
      )
      .catch(() => setScreen('failed'));
    return () => {
      mounted.abort();
      setScreen(undefined);
    };
  }, [near, id]);

  useEffect(() => {
    if (typeof screen !== 'object') return;
    const attached = new AbortController();
    screen.clear();
    source(screen, attached.signal);
    return () => attached.abort();
  }, [screen, source]);

  return (
    <div className="terminal-view">
      <div className="terminal-rows" style={{ height }} ref={host} />
      {screen === 'failed' && (
        <p className="terminal-note">The terminal could not be loaded. Reload the page to try again.</p>
      )}
      {text === '' && height === undefined && <p className="terminal-note">{emptyText}</p>}
      {/* xterm draws only the rows in view, and hides them from screen readers. */}
      <pre className="unseen">{text}</pre>
    </div>
  );
}
