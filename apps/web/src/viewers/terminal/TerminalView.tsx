import { type ReactElement, useMemo, useRef, useState } from 'react';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { useNearScreen } from '../../ui/use-near-screen.ts';
import { type Findable, useFindable } from '../findable.ts';
import { type OutputSource, TERMINAL_ROWS } from './output-source.ts';
import { useScreen } from './use-screen.ts';
import './terminal.css';

/** Several screens of terminals. A row that comes back then has its height before its output has arrived. */
const REMEMBERED_HEIGHTS = 500;
const heights = new Map<string, number>();

const NOT_MOUNTED: Findable = { text: () => '', loading: () => true, reveal() {}, ranges: () => [] };
const FAILED: Findable = { ...NOT_MOUNTED, loading: () => false };

interface TerminalViewProps {
  /** The same for as long as it is the same terminal. */
  id: string;
  source: OutputSource;
  /** What to say while there is no output. */
  emptyText: string;
  /** Find is looking into it, so it must exist wherever it is. */
  sought?: boolean;
}

/** A read-only xterm that exists only while it is near the screen, and is as tall as its output. */
export function TerminalView({ id, source, emptyText, sought }: TerminalViewProps): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const near = useNearScreen(host);
  const [height, setHeight] = useState(heights.get(id));
  const [text, setText] = useState<string>();
  const options = useMemo(() => {
    const onHeight = (measured: number): void => {
      if (measured === 0) return;
      heights.set(id, measured);
      const [oldest = ''] = heights.keys();
      if (heights.size > REMEMBERED_HEIGHTS) heights.delete(oldest);
      setHeight(measured);
    };
    return { onHeight, onText: setText };
  }, [id]);
  const screen = useScreen(host, source, near || sought ? options : undefined);
  useFindable(host, screen === 'failed' ? FAILED : (screen ?? NOT_MOUNTED));
  const lines = useMemo(() => text?.split('\n').length ?? 0, [text]);

  return (
    <div className="terminal-view">
      <div className="terminal-rows" style={{ height }} ref={host} />
      {screen === 'failed' && (
        <p className="terminal-note">The terminal could not be loaded. Reload the page to try again.</p>
      )}
      {text === '' && height === undefined && <p className="terminal-note">{emptyText}</p>}
      {text && (
        <div className="terminal-tools" data-long={lines > TERMINAL_ROWS || undefined}>
          <span>{lines > TERMINAL_ROWS && `${lines.toLocaleString('en')} lines`}</span>
          <CopyButton label="Copy output" text={() => text} />
        </div>
      )}
      {/* xterm draws only the rows in view, and hides them from screen readers. */}
      <pre className="unseen">{text}</pre>
    </div>
  );
}
