import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Code, Maximize2 } from 'lucide-react';
import { type ReactElement, useMemo, useRef, useState, useSyncExternalStore } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { isDark, onSchemeChange } from '../../ui/theme.ts';
import { type Findable, rangeAt, useFindable } from '../findable.ts';
import { drawDiagram } from './draw-diagram.ts';

/** A diagram is small, and one that is scrolled back to should have its height at once. */
const KEPT_MS = 30 * 60_000;
/** A wide diagram shrinks to fit, but no further than this, where its text can still be read. Then it scrolls. */
const SMALLEST_SCALE = 0.6;

function followScheme(listener: () => void): () => void {
  const following = new AbortController();
  onSchemeChange(listener, following.signal);
  return () => following.abort();
}

/** A Mermaid diagram, as a picture. It shows its source until it is drawn, on request, and if it can't be drawn. */
export function Diagram({ source }: { source: string }): ReactElement {
  const dark = useSyncExternalStore(followScheme, isDark);
  const { data, error } = useQuery({
    queryKey: ['diagram', dark, source],
    queryFn: () => drawDiagram(source),
    placeholderData: keepPreviousData,
    gcTime: KEPT_MS,
  });
  const [wantsSource, setWantsSource] = useState(false);
  const [enlarged, setEnlarged] = useState(false);
  const host = useRef<HTMLDivElement>(null);
  useFindable(
    host,
    useMemo<Findable>(() => {
      const shown = (): Element | null | undefined => host.current?.querySelector('code');
      return {
        text: () => source,
        loading: () => false,
        reveal: () => setWantsSource(true),
        ranges(stretch) {
          const code = shown();
          return code ? rangeAt(code, stretch) : [];
        },
      };
    }, [source]),
  );
  const picture = data && (
    <div className="diagram-picture" tabIndex={0}>
      <img
        src={data.url}
        alt={`Diagram: ${source}`}
        width={data.width}
        height={data.height}
        style={{ minWidth: data.width * SMALLEST_SCALE }}
      />
    </div>
  );
  return (
    <div ref={host} className="code-block" dir="ltr">
      <div className="code-block-head">
        <span className="clip">mermaid</span>
        {picture && <IconButton icon={Maximize2} label="Enlarge the diagram" onClick={() => setEnlarged(true)} />}
        {picture && (
          <IconButton
            icon={Code}
            label="Show the source"
            aria-pressed={wantsSource}
            onClick={() => setWantsSource(!wantsSource)}
          />
        )}
        <CopyButton label="Copy code" text={() => source} />
      </div>
      {(!wantsSource && picture) || (
        <pre tabIndex={0}>
          <code>{source}</code>
        </pre>
      )}
      {error && (
        <p className="diagram-problem soft small clip" title={error.message}>
          This diagram can’t be drawn. {error.message.split('\n')[0]?.replace(/:$/, '.')}
        </p>
      )}
      {enlarged && (
        <Modal title="Diagram" onClose={() => setEnlarged(false)}>
          {picture}
        </Modal>
      )}
    </div>
  );
}
