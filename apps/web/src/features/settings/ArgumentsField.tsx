import type { ReactElement } from 'react';
import { Field } from '../../ui/Field.tsx';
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
        <input
          {...control}
          className="field code"
          spellCheck={false}
          autoCapitalize="off"
          autoComplete="off"
          value={line}
          onChange={({ target }) => change(target.value)}
        />
      )}
    </Field>
  );
}
