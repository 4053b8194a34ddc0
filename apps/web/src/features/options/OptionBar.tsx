import type { LiveSession } from '@flybridge/client';
import type { OptionValue, SessionOption } from '@flybridge/protocol';
import { Brain, Cpu, Shield } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import { Picker } from '../../workbench/Picker.tsx';
import './options.css';

/** The categories that stand first, and that an icon is enough to tell apart. */
const ICONS = new Map<string | undefined, ReactNode>([
  ['mode', <Shield key="mode" />],
  ['model', <Cpu key="model" />],
  ['thought_level', <Brain key="thought" />],
]);

/** Several options can have this value at once, and then their icons alone are a riddle. */
const SAYS_NOTHING = /^(default|auto)$/i;

/** The agent's options, in its own order within each of the two groups. */
export function OptionBar({ live }: { live: LiveSession }): ReactElement {
  const options = useSelected(live.state, ({ view }) => view?.session.options) ?? [];
  const starting = useSelected(live.state, ({ view }) => view?.session.phase.name === 'starting');
  const set = useBridgeCommand('session.setOption');
  const ordered = [
    ...options.filter(({ category }) => ICONS.has(category)),
    ...options.filter(({ category }) => !ICONS.has(category)),
  ];
  return (
    <>
      {ordered.map((option) => (
        <Control
          key={option.id}
          option={option}
          disabled={starting}
          onChange={(value) => {
            live.keepOptions();
            set.mutate({ sessionId: live.id, optionId: option.id, value });
          }}
        />
      ))}
      {set.error && (
        <p className="problem option-problem" role="alert">
          {set.error.message}
        </p>
      )}
    </>
  );
}

function Control({
  option,
  disabled,
  onChange,
}: {
  option: SessionOption;
  disabled: boolean;
  onChange(value: OptionValue): void;
}): ReactElement {
  const { name, description, category } = option;
  if (option.type === 'select') {
    const chosen = option.choices.find(({ value }) => value === option.value);
    const icon = SAYS_NOTHING.test(chosen?.name ?? '') ? undefined : ICONS.get(category);
    return (
      <Picker
        label={name}
        description={description && `${name}: ${description}`}
        icon={icon}
        labelled={!icon}
        choices={option.choices}
        value={option.value}
        disabled={disabled}
        onChange={onChange}
      />
    );
  }
  return (
    <Button
      look="quiet"
      className="switch"
      role="switch"
      aria-checked={option.value}
      title={description}
      disabled={disabled}
      onClick={() => onChange(!option.value)}
    >
      {name}
    </Button>
  );
}
