import { memo, type ReactElement, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { lazyValue } from '../../bridge/lazy-part.tsx';
import { useSelected } from '../../bridge/use-selected.ts';
import { type Findable, useFindable } from '../findable.ts';
import type { MathToken } from './math-syntax.ts';

const typesetter = lazyValue(() => import('./typeset.ts'));

/** It shows as it was written until it is whole and KaTeX has come, and for good if KaTeX can't read it. */
export const Formula = memo(function Formula({ type, raw, tex, display, isOpen }: MathToken): ReactElement {
  typesetter.load();
  const typeset = useSelected(typesetter.loaded, (loaded) => loaded?.typeset);
  const host = useRef<HTMLDivElement>(null);
  const drawing = useRef<HTMLSpanElement>(null);
  const [problem, setProblem] = useState<string>();
  useLayoutEffect(() => {
    drawing.current?.replaceChildren();
    setProblem(typeset && drawing.current && !isOpen ? typeset(tex, drawing.current, display) : undefined);
  }, [typeset, tex, display, isOpen]);
  useFindable(
    host,
    useMemo<Findable>(
      () => ({
        text: () => raw,
        loading: () => false,
        reveal() {},
        ranges() {
          const whole = new Range();
          if (host.current) whole.selectNodeContents(host.current);
          return [whole];
        },
      }),
      [raw],
    ),
  );
  const isDrawn = typeset !== undefined && !isOpen && problem === undefined;
  const Tag = type === 'mathBlock' ? 'div' : 'span';
  return (
    <Tag
      ref={host}
      className="formula"
      dir="ltr"
      data-display={display || undefined}
      title={problem && `This formula can't be drawn: ${problem}`}
      // A wide formula scrolls.
      tabIndex={display && isDrawn ? 0 : undefined}
    >
      <span ref={drawing} className="formula-drawing" />
      {/* Once it is drawn, this is what a selection copies. */}
      <span className={isDrawn ? 'unseen' : 'formula-source'} aria-hidden={isDrawn || undefined}>
        {raw.trim()}
      </span>
    </Tag>
  );
});
