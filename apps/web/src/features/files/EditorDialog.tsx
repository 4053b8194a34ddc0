import { type FormEvent, type ReactElement, useState } from 'react';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { EDITORS, type EditorChoice, likelyChoice, problemWith } from './editor-link.ts';

const NAMES = Object.entries(EDITORS).map(([id, { name }]) => [id as EditorChoice['editor'], name] as const);
const PLACES = [
  ['here', 'On this computer'],
  ['ssh', 'On another machine, over SSH'],
] as const;

interface EditorDialogProps {
  /** Where the files are, as far as the page knows. */
  hostname: string;
  chosen: EditorChoice | undefined;
  /** The name of the button. */
  action: string;
  onChoose(choice: EditorChoice): void;
  onClose(): void;
}

export function EditorDialog({ hostname, chosen, action, onChoose, onClose }: EditorDialogProps): ReactElement {
  const likely = likelyChoice(hostname);
  const [choice, setChoice] = useState(chosen ?? likely);
  const { editor, sshHost } = choice;
  const problem = problemWith(choice);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (!problem) onChoose(choice);
  };
  return (
    <Modal title="Your editor" onClose={onClose}>
      <form className="form" onSubmit={submit}>
        <SelectField
          label="Editor"
          hint="It must be installed on this computer. This browser remembers your choice."
          value={editor}
          choices={NAMES}
          onChange={(picked) => setChoice({ ...choice, editor: picked })}
        />
        <SelectField<'here' | 'ssh'>
          label="The files are"
          value={sshHost === undefined ? 'here' : 'ssh'}
          choices={PLACES}
          onChange={(place) => setChoice({ editor, sshHost: place === 'ssh' ? (likely.sshHost ?? '') : undefined })}
        />
        {sshHost !== undefined && (
          <TextField
            code
            label="SSH host"
            hint="As you would give it to ssh, such as ada@box."
            value={sshHost}
            onChange={(host) => setChoice({ editor, sshHost: host.trim() })}
          />
        )}
        <FormFooter problem={sshHost ? problem : undefined}>
          <Button type="submit" look="primary" disabled={problem !== undefined}>
            {action}
          </Button>
        </FormFooter>
      </form>
    </Modal>
  );
}
