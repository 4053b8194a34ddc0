import type { Terminal } from '@xterm/xterm';
import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, CornerDownLeft, SendHorizontal } from 'lucide-react';
import { type FormEvent, type MouseEvent, type ReactElement, useRef, useState } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { type Arrow, addedCharacter, arrowCode, controlCode } from './key-codes.ts';

const ARROWS = [
  { arrow: 'left', label: 'Left arrow', Icon: ArrowLeft },
  { arrow: 'down', label: 'Down arrow', Icon: ArrowDown },
  { arrow: 'up', label: 'Up arrow', Icon: ArrowUp },
  { arrow: 'right', label: 'Right arrow', Icon: ArrowRight },
] as const;

/** A button that took the focus would put the keyboard away. */
const keepFocus = (event: MouseEvent): void => event.preventDefault();

/**
 * The keys that a phone lacks, and a plain field for the line. A phone's keyboard rewrites words as they are typed, which
 * xterm would send as doubled letters. Each key first sends what is in the field, so Tab completes it.
 */
export function TouchInput({ xterm, online }: { xterm: Terminal; online: boolean }): ReactElement {
  const field = useRef<HTMLInputElement>(null);
  const [line, setLine] = useState('');
  const [control, setControl] = useState(false);

  const press = (code: string): void => {
    // The line stays in its field until it can be sent.
    if (!online) return;
    xterm.input(line + code);
    setLine('');
    setControl(false);
  };
  const pressArrow = (arrow: Arrow): void =>
    press(arrowCode(arrow, { control, applicationMode: xterm.modes.applicationCursorKeysMode }));
  const edit = (next: string): void => {
    const code = control ? controlCode(addedCharacter(line, next) ?? '') : undefined;
    if (code === undefined) setLine(next);
    else press(code);
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    press('\r');
  };

  return (
    <form className="shell-touch" onSubmit={submit}>
      <fieldset aria-label="Keys" disabled={!online} onMouseDown={keepFocus}>
        <button type="button" onClick={() => press('\x1b')}>
          Esc
        </button>
        <button type="button" onClick={() => press('\t')}>
          Tab
        </button>
        <button
          type="button"
          aria-pressed={control}
          onClick={() => {
            setControl(!control);
            field.current?.focus();
          }}
        >
          Ctrl
        </button>
        <button type="button" aria-label="Ctrl+C" onClick={() => press('\x03')}>
          ^C
        </button>
        {ARROWS.map(({ arrow, label, Icon }) => (
          <button key={arrow} type="button" aria-label={label} onClick={() => pressArrow(arrow)}>
            <Icon />
          </button>
        ))}
      </fieldset>
      <div>
        <input
          ref={field}
          aria-label="Command line"
          placeholder={control ? 'Ctrl + a letter' : 'Type a command'}
          autoComplete="off"
          autoCapitalize="none"
          autoCorrect="off"
          spellCheck={false}
          enterKeyHint="send"
          value={line}
          onChange={(event) => edit(event.target.value)}
          onKeyDown={(event) =>
            event.key === 'Backspace' && !event.nativeEvent.isComposing && line === '' && press('\x7f')
          }
        />
        <IconButton
          icon={SendHorizontal}
          label="Send without Enter"
          disabled={!online || line === ''}
          onMouseDown={keepFocus}
          onClick={() => press('')}
        />
        <IconButton type="submit" icon={CornerDownLeft} label="Enter" disabled={!online} onMouseDown={keepFocus} />
      </div>
    </form>
  );
}
