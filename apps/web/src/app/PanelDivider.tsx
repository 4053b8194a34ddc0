import { type KeyboardEvent, type PointerEvent, type ReactElement, useState } from 'react';
import { saved } from '../bridge/saved.ts';

const KEY_STEP_PX = 32;

const stored = saved<number>('browser', 'panel-width');

/** Undefined until the user has chosen one. The style sheet keeps it within bounds. */
export function usePanelWidth(): [number | undefined, (width: number | undefined) => void] {
  const [width, setWidth] = useState(stored.get);
  return [
    width,
    (next) => {
      stored.set(next);
      setWidth(next);
    },
  ];
}

/** The panel's left edge, which is dragged or moved with the arrow keys. A double click puts it back. */
export function PanelDivider({
  width,
  onChange,
}: {
  width: number | undefined;
  onChange(width: number | undefined): void;
}): ReactElement {
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId)) onChange(Math.round(innerWidth - clientX));
  };
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    const step = { ArrowLeft: KEY_STEP_PX, ArrowRight: -KEY_STEP_PX }[key];
    if (step) onChange((currentTarget.parentElement?.offsetWidth ?? 0) + step);
  };
  return (
    <hr
      className="panel-divider"
      tabIndex={0}
      aria-label="Width of the side panel"
      aria-orientation="vertical"
      aria-valuenow={width ? Math.min(100, Math.round((100 * width) / innerWidth)) : 38}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={onPointerMove}
      onDoubleClick={() => onChange(undefined)}
      onKeyDown={onKeyDown}
    />
  );
}
