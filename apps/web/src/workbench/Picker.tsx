import { type OptionChoice, unaccented } from '@flybridge/protocol';
import { Check, ChevronDown, SlidersHorizontal } from 'lucide-react';
import { Popover } from 'radix-ui';
import { Fragment, type KeyboardEvent, type ReactElement, type ReactNode, useRef, useState } from 'react';
import { Button } from '../ui/Button.tsx';
import { ListOption } from '../ui/ListOption.tsx';
import { useActiveOption } from '../ui/use-active-option.ts';
import { useActions } from './actions.ts';
import { composerBox, focusComposer } from './composer-focus.ts';

interface PickerProps {
  label: string;
  description?: string;
  icon?: ReactNode;
  /** Shows the label beside the value, for values such as "Off" that say nothing alone. */
  labelled?: boolean;
  /** For a value that must not be overlooked. */
  tone?: string;
  choices: readonly OptionChoice[];
  value: string;
  disabled?: boolean;
  onChange(value: string): void;
}

/** A searchable choice, for the controls at the message box. */
export function Picker({
  label,
  description,
  icon,
  labelled,
  tone,
  choices,
  value,
  disabled,
  onChange,
}: PickerProps): ReactElement {
  const [open, setOpen] = useState(false);
  const picked = useRef(false);
  useActions([
    !disabled && { name: `Change ${label.toLowerCase()}`, icon: SlidersHorizontal, run: () => setOpen(true) },
  ]);
  const pick = (next: string): void => {
    picked.current = true;
    setOpen(false);
    if (next !== value) onChange(next);
  };
  const onCloseAutoFocus = (event: Event): void => {
    if (!picked.current || !composerBox()) return;
    picked.current = false;
    event.preventDefault();
    focusComposer();
  };
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Button
          look="quiet"
          className="picker"
          role="combobox"
          aria-label={label}
          title={description ?? label}
          data-label={labelled ? label : undefined}
          data-tone={tone}
          disabled={disabled}
          onKeyDown={({ key }) => (key === 'ArrowDown' || key === 'ArrowUp') && setOpen(true)}
        >
          {icon}
          <span className="clip">{choices.find((choice) => choice.value === value)?.name ?? value}</span>
          <ChevronDown />
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="menu picker-menu"
          side="top"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          aria-label={label}
          onCloseAutoFocus={onCloseAutoFocus}
        >
          <Choices label={label} choices={choices} value={value} onChange={pick} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function Choices({ label, choices, value, onChange }: PickerProps): ReactElement {
  const [query, setQuery] = useState('');
  const words = query.split(/\s+/).map(plain);
  const shown = choices.filter(({ name, group = '', value: id }) =>
    words.every((word) => plain(`${name} ${group} ${id}`).includes(word)),
  );
  const active = useActiveOption(
    shown.length,
    choices.findIndex((choice) => choice.value === value),
  );
  const onKeyDown = (event: KeyboardEvent): void => {
    const choice = shown[active.index];
    if (active.move(event) || event.key !== 'Enter' || !choice) return;
    event.preventDefault();
    onChange(choice.value);
  };
  const activeId = shown.length > 0 ? active.optionId(active.index) : undefined;
  return (
    <>
      <input
        type="search"
        aria-label="Search"
        placeholder={`Search ${label.toLowerCase()}`}
        // A short list is read at a glance, and on a phone the keyboard would cover it.
        inputMode={choices.length > 12 ? 'search' : 'none'}
        aria-controls={active.listId}
        aria-activedescendant={activeId}
        value={query}
        onChange={(event) => {
          setQuery(event.target.value);
          active.setIndex(0);
        }}
        onKeyDown={onKeyDown}
      />
      <div
        id={active.listId}
        role="listbox"
        tabIndex={0}
        aria-label={label}
        aria-activedescendant={activeId}
        hidden={shown.length === 0}
        onKeyDown={onKeyDown}
      >
        {shown.map(({ value: id, name, description, group }, index) => (
          <Fragment key={`${group} ${id}`}>
            {group && group !== shown[index - 1]?.group && (
              <p className="menu-heading" aria-hidden>
                {group}
              </p>
            )}
            <ListOption active={active} index={index} label={name} selected={id === value} onPick={() => onChange(id)}>
              <div>
                {name}
                {description && <p className="soft small">{description}</p>}
              </div>
              {id === value && <Check />}
            </ListOption>
          </Fragment>
        ))}
      </div>
      {shown.length === 0 && <p className="menu-heading">Nothing matches.</p>}
    </>
  );
}

/** Without case, accents and hyphens, so that "gpt5" finds "GPT-5". */
function plain(text: string): string {
  return unaccented(text).replace(/[_-]/g, '').toLowerCase();
}
