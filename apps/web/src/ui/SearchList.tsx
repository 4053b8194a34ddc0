import { MAX_QUERY_CHARACTERS } from '@flybridge/protocol';
import { Search } from 'lucide-react';
import type { InputHTMLAttributes, KeyboardEvent, ReactElement, ReactNode } from 'react';
import { isComposing } from './keys.ts';
import type { ActiveOption } from './use-active-option.ts';
import './search-list.css';

interface SearchListProps {
  field: Pick<InputHTMLAttributes<HTMLInputElement>, 'aria-label' | 'placeholder' | 'value' | 'onFocus' | 'onKeyDown'>;
  /** The list's name. */
  label: string;
  className?: string;
  active: ActiveOption;
  /** Why there are no options, or no more. */
  note: string | undefined;
  onType(text: string): void;
  onEnter(): void;
  /** One for each option. */
  children: ReactNode[];
}

/** A dialog's search field, with the options that it finds below it. The field keeps the focus. */
export function SearchList(props: SearchListProps): ReactElement {
  const { field, label, className = '', active, note, onType, onEnter, children } = props;
  const hasOptions = children.length > 0;
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    field.onKeyDown?.(event);
    if (isComposing(event) || active.move(event) || event.key !== 'Enter') return;
    event.preventDefault();
    onEnter();
  };
  return (
    <>
      <label className="search-list-field">
        <Search />
        <input
          dir="auto"
          {...field}
          role="combobox"
          aria-expanded={hasOptions}
          aria-controls={active.listId}
          aria-activedescendant={hasOptions ? active.optionId(active.index) : undefined}
          maxLength={MAX_QUERY_CHARACTERS}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          onChange={({ target }) => {
            onType(target.value);
            active.setIndex(0);
          }}
          onKeyDown={onKeyDown}
        />
      </label>
      <div
        id={active.listId}
        className={`search-list ${className}`}
        role="listbox"
        aria-label={label}
        hidden={!hasOptions}
      >
        {children}
      </div>
      <p className="search-list-note" role="status">
        {note}
      </p>
    </>
  );
}
