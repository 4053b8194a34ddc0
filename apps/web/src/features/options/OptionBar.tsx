import type { LiveSession } from '@flybridge/client';
import type { OptionValue, SessionOption } from '@flybridge/protocol';
import { Brain, Cpu, Ellipsis, ListChecks, Shield, ShieldOff, SlidersHorizontal } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ReactElement, type ReactNode, useRef, useState } from 'react';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';
import { NEXT_MODE } from '../../workbench/next-mode.ts';
import { Picker } from '../../workbench/Picker.tsx';
import { nextMode, type SelectOption, toneOf } from './modes.ts';
import { useFitting } from './use-fitting.ts';
import './options.css';

/** The categories that stand first, in this order, and that an icon is enough to tell apart. */
const ICONS = new Map<string | undefined, ReactNode>([
  ['mode', <Shield key="mode" />],
  ['model', <Cpu key="model" />],
  ['thought_level', <Brain key="thought" />],
]);
const TONE_ICONS = { plan: ListChecks, 'full-access': ShieldOff };

/** Several options can have this value at once, and then their icons alone are a riddle. */
const SAYS_NOTHING = /^(default|auto)$/i;

/** The agent's options in one row, in the same order for every agent. Those that don't fit are in a menu. */
export function OptionBar({ live }: { live: LiveSession }): ReactElement {
  const options = useSelected(live.state, ({ view }) => view?.session.options) ?? [];
  const starting = useSelected(live.state, ({ view }) => view?.session.phase.name === 'starting');
  const set = useBridgeCommand('session.setOption');
  const change = (optionId: string, value: OptionValue): void => {
    live.keepOptions();
    set.mutate({ sessionId: live.id, optionId, value });
  };
  const ordered = [
    ...[...ICONS.keys()].flatMap((first) => options.filter(({ category }) => category === first)),
    ...options.filter(({ category }) => !ICONS.has(category)),
  ];
  const row = useRef<HTMLDivElement>(null);
  const count = useFitting(row, ordered.length, JSON.stringify(ordered.map(({ id, value }) => [id, value])));
  const rest = ordered.slice(count);
  const [isMenuOpen, setMenuOpen] = useState(false);

  const mode = options.find((option): option is SelectOption => option.category === 'mode' && option.type === 'select');
  // A second press goes on from where the first is heading.
  const pendingMode = set.isPending && set.variables.optionId === mode?.id ? String(set.variables.value) : undefined;
  const next = mode && !starting && nextMode(mode, pendingMode ?? mode.value);
  useActions([
    next && { ...NEXT_MODE, run: () => change(mode.id, next.value) },
    ...(isMenuOpen ? [] : rest).map(({ name }) => ({
      name: `Change ${name.toLowerCase()}`,
      icon: SlidersHorizontal,
      run: () => setMenuOpen(true),
    })),
  ]);

  const controls = (some: SessionOption[], inMenu: boolean): ReactElement[] =>
    some.map((option) => (
      <Control
        key={option.id}
        {...{ option, inMenu }}
        disabled={starting}
        onChange={(value) => change(option.id, value)}
      />
    ));
  const tones = rest.map(toneOf);
  const hiddenTone = tones.find((tone) => tone === 'full-access') ?? tones.find(Boolean);
  return (
    <>
      <div ref={row} className="option-row">
        {controls(ordered.slice(0, count), false)}
        <Popover.Root open={isMenuOpen && rest.length > 0} onOpenChange={setMenuOpen}>
          <Popover.Trigger asChild>
            <IconButton
              icon={hiddenTone ? TONE_ICONS[hiddenTone] : Ellipsis}
              label="More options"
              data-tone={hiddenTone}
              hidden={rest.length === 0}
            />
          </Popover.Trigger>
          <Popover.Portal>
            <Popover.Content
              className="menu option-menu"
              side="top"
              align="start"
              sideOffset={4}
              collisionPadding={8}
              aria-label="More options"
            >
              {controls(rest, true)}
            </Popover.Content>
          </Popover.Portal>
        </Popover.Root>
      </div>
      <span className="unseen" aria-live="polite">
        {mode &&
          set.variables?.optionId === mode.id &&
          `${mode.name}: ${mode.choices.find(({ value }) => value === mode.value)?.name}`}
      </span>
      {set.error && (
        <p className="problem option-problem" role="alert">
          {set.error.message}
        </p>
      )}
    </>
  );
}

interface ControlProps {
  option: SessionOption;
  inMenu: boolean;
  disabled: boolean;
  onChange(value: OptionValue): void;
}

function Control({ option, inMenu, disabled, onChange }: ControlProps): ReactElement {
  const { name, description, category } = option;
  const tone = toneOf(option);
  if (option.type === 'select') {
    const chosen = option.choices.find(({ value }) => value === option.value);
    const ToneIcon = tone && TONE_ICONS[tone];
    const icon = inMenu || SAYS_NOTHING.test(chosen?.name ?? '') ? undefined : ICONS.get(category);
    return (
      <Picker
        label={name}
        description={description && `${name}: ${description}`}
        icon={ToneIcon && !inMenu ? <ToneIcon /> : icon}
        labelled={!icon}
        tone={tone}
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
      data-tone={tone}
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
