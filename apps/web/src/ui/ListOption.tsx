import type { ReactElement, ReactNode } from 'react';
import type { ActiveOption } from './use-active-option.ts';

interface ListOptionProps {
  active: ActiveOption;
  index: number;
  /** Its accessible name, without whatever else it shows. */
  label: string;
  selected?: boolean;
  onPick(): void;
  children: ReactNode;
}

export function ListOption({ active, index, label, selected, onPick, children }: ListOptionProps): ReactElement {
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the field that has the focus handles the keys
    <div
      id={active.optionId(index)}
      className="menu-item"
      role="option"
      tabIndex={-1}
      aria-label={label}
      aria-selected={selected ?? index === active.index}
      data-highlighted={index === active.index || undefined}
      onPointerMove={() => active.setIndex(index)}
      // The focus stays in the field.
      onMouseDown={(event) => event.preventDefault()}
      onClick={onPick}
    >
      {children}
    </div>
  );
}
