import { type FormStep, unfenced } from '@flybridge/protocol';
import { Check } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useId, useRef, useState } from 'react';
import { isComposing } from '../../ui/keys.ts';
import { type StepAnswer, withChoice, withOther } from './step-answers.ts';
import { useNumberKeys } from './use-number-keys.ts';

interface StepChoicesProps {
  step: FormStep;
  answer: StepAnswer;
  takesKeys: boolean;
  onChange(answer: StepAnswer): void;
  onConfirm(): void;
}

/** The ways to answer one question: its choices with their previews, and the user's own words. */
export function StepChoices({ step, answer, takesKeys, onChange, onConfirm }: StepChoicesProps): ReactElement {
  const { question, choices, multiple, textKey, secret } = step;
  const name = useId();
  const list = useRef<HTMLFieldSetElement>(null);
  const words = useRef<HTMLInputElement>(null);
  const [pointed, setPointed] = useState<number>();
  const type = multiple ? 'checkbox' : 'radio';
  const choose = (index: number): void => {
    setPointed(undefined);
    onChange(withChoice(step, answer, index));
  };
  const chooseOther = (other: boolean): void => onChange(withOther(step, answer, other));
  useNumberKeys(takesKeys ? choices.length + (textKey === undefined ? 0 : 1) : 0, (index) => {
    if (index < choices.length) choose(index);
    else chooseOther(true);
    (index < choices.length ? list.current?.querySelectorAll('input')[index] : words.current)?.focus();
  });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || isComposing(event)) return;
    event.preventDefault();
    if (!event.repeat) onConfirm();
  };
  const field = textKey !== undefined && (
    <input
      dir="auto"
      ref={words}
      className={choices.length > 0 ? 'step-words' : 'field'}
      type={secret ? 'password' : 'text'}
      autoComplete="off"
      aria-label="Your answer"
      placeholder={choices.length > 0 ? 'Other…' : 'Your answer…'}
      value={answer.text}
      onChange={({ target: { value } }) => onChange({ ...withOther(step, answer, value !== ''), text: value })}
    />
  );
  const previewed = pointed ?? answer.chosen.at(-1) ?? (answer.other ? undefined : 0);

  return (
    <>
      <fieldset ref={list} className="step-choices" aria-label={question} onKeyDown={onKeyDown}>
        {choices.map((choice, index) => (
          <label
            // biome-ignore lint/suspicious/noArrayIndexKey: an agent may offer one value twice
            key={index}
            className="step-choice"
            onPointerEnter={({ pointerType }) => pointerType === 'mouse' && setPointed(index)}
            onPointerLeave={() => setPointed(undefined)}
          >
            <input
              {...{ type, name }}
              aria-keyshortcuts={keyFor(index)}
              checked={answer.chosen.includes(index)}
              onChange={() => choose(index)}
            />
            <Badge index={index} />
            <span dir="auto">
              <strong>{choice.name}</strong> {choice.description && <span className="soft">{choice.description}</span>}
            </span>
          </label>
        ))}
        {field && choices.length > 0 ? (
          <div className="step-choice step-other">
            <label>
              <input
                {...{ type, name }}
                aria-label="Other"
                aria-keyshortcuts={keyFor(choices.length)}
                checked={answer.other}
                onChange={({ target }) => chooseOther(target.checked)}
              />
              <Badge index={choices.length} />
            </label>
            {field}
          </div>
        ) : (
          field
        )}
        {secret && <p className="soft small">This answer goes to the agent, and is not kept in the conversation.</p>}
      </fieldset>
      {choices.some(({ preview }) => preview) && (
        // All lie on top of each other, so that the card keeps its height, and no choice moves under the pointer.
        <div className="step-previews">
          {choices.map(({ name: choice, preview }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: an agent may offer one value twice
            <figure key={index} data-shown={index === previewed || undefined}>
              <figcaption className="clip">Preview: {choice}</figcaption>
              <pre tabIndex={0}>{preview ? unfenced(preview) : 'None for this choice.'}</pre>
            </figure>
          ))}
        </div>
      )}
    </>
  );
}

function keyFor(index: number): string | undefined {
  return index < 9 ? String(index + 1) : undefined;
}

function Badge({ index }: { index: number }): ReactElement {
  return (
    <span className="step-badge" aria-hidden>
      <span>{keyFor(index)}</span>
      <Check />
    </span>
  );
}
