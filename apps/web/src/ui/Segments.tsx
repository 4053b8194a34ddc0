import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';

/** With an icon, that is shown in place of the name. */
export type Segment<Value> = [value: Value, name: string, look?: { icon: LucideIcon; title: string }];

interface SegmentsProps<Value> {
  /** The group's name. */
  label: string;
  className?: string;
  choices: Segment<NoInfer<Value>>[];
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

/** A choice between a few views, as a row of buttons. */
export function Segments<Value extends string>(props: SegmentsProps<Value>): ReactElement {
  const { label, className = '', choices, value, onChange } = props;
  return (
    <fieldset className={`segments ${className}`} aria-label={label}>
      {choices.map(([choice, name, look]) => (
        <button
          key={choice}
          type="button"
          aria-label={look && name}
          title={look?.title}
          aria-pressed={choice === value}
          onClick={() => onChange(choice)}
        >
          {look ? <look.icon /> : name}
        </button>
      ))}
    </fieldset>
  );
}
