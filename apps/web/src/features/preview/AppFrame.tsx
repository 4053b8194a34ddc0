import { LoaderCircle, TriangleAlert } from 'lucide-react';
import { type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import type { FrameLink } from './frame-link.ts';
import { WIDTHS, type Width } from './WidthSwitch.tsx';

/** All that an app needs, short of navigating the page around it. Its origin is its own. */
const SANDBOX =
  'allow-scripts allow-same-origin allow-forms allow-modals allow-popups allow-popups-to-escape-sandbox allow-downloads allow-pointer-lock';

/** An app at the chosen width. One that is wider than its room is scaled down. */
export function AppFrame({ link, title, width }: { link: FrameLink; title: string; width: Width }): ReactElement {
  const src = useSelected(link.state, (state) => state.src);
  const phase = useSelected(link.state, (state) => state.phase);
  const stage = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(0);
  useLayoutEffect(() => {
    // A hidden tab has no width, and the app should not be laid out for that.
    const observer = new ResizeObserver(() => setRoom((last) => stage.current?.clientWidth || last));
    if (stage.current) observer.observe(stage.current);
    return () => observer.disconnect();
  }, []);
  const { pixels } = WIDTHS[width];
  const scale = pixels && room ? Math.min(1, room / pixels) : 1;
  return (
    <div className="preview-stage" ref={stage}>
      {src && (
        <iframe
          // A new address in the same frame would be a step in the page's history.
          key={src}
          ref={(element) => {
            link.element = element;
          }}
          title={title}
          src={src}
          sandbox={SANDBOX}
          allow="clipboard-write; fullscreen"
          hidden={phase.name === 'failed'}
          style={{ width: pixels ?? '100%', height: `${100 / scale}%`, scale }}
          onLoad={() => link.onLoad()}
        />
      )}
      {phase.name === 'entering' && (
        <div className="panel-empty" role="status">
          <LoaderCircle className="spin" />
          Opening the app…
        </div>
      )}
      {phase.name === 'failed' && (
        <div className="panel-empty" role="alert">
          <TriangleAlert />
          <strong>{phase.title}</strong>
          {phase.advice && <p className="wraps">{phase.advice}</p>}
          <Button onClick={() => link.open()}>Retry</Button>
        </div>
      )}
    </div>
  );
}
