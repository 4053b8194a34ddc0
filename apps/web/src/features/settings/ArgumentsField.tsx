import type { KeyboardEvent, ReactElement } from 'react';
import { Field } from '../../ui/Field.tsx';
import { isComposing } from '../../ui/keys.ts';
import { VERBATIM } from '../../ui/TextField.tsx';
import { useEdited } from './use-edited.ts';
import { joinWords, splitWords } from './words.ts';

/** `onChange` gets undefined while the line can't be read. */
export function ArgumentsField({
  inFile,
  onChange,
}: {
  inFile: readonly string[];
  onChange(args: string[] | undefined): void;
}): ReactElement {
  const [line, setLine] = useEdited(joinWords(inFile));
  const change = (next: string): void => {
    setLine(next);
    onChange(splitWords(next));
  };
  return (
    <Field
      label="Arguments"
      hint="Separated by spaces. Put quotes around one that has a space in it."
      problem={splitWords(line) ? undefined : 'A quote is not closed.'}
    >
      {(control) => (
        // An input would drop the line breaks that an argument can have.
        <textarea
          {...control}
          {...VERBATIM}
          className="field code"
          rows={1}
          onKeyDown={submitOnEnter}
          value={line}
          onChange={({ target }) => change(target.value)}
        />
      )}
    </Field>
  );
}

/** As in the form's other fields. Shift+Enter breaks the line. */
function submitOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== 'Enter' || event.shiftKey || isComposing(event)) return;
  event.preventDefault();
  event.currentTarget.form?.querySelector<HTMLElement>('[type="submit"]')?.click();
}
