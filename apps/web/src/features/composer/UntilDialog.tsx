import type { LiveSession } from '@flybridge/client';
import { projectOf, type TaskSpec } from '@flybridge/protocol';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useSession } from '../../bridge/live-hooks.ts';
import { saved } from '../../bridge/saved.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { focusComposer } from '../../workbench/composer-focus.ts';
import { TaskFields } from '../../workbench/TaskFields.tsx';
import { formOf, limitsOf } from '../../workbench/task-form.ts';

interface UntilDialogProps {
  live: LiveSession;
  /** What the message has so far. */
  task: TaskSpec | undefined;
  onChosen(task: TaskSpec): void;
  onClose(): void;
}

/** Gives the message that is being written a check. It offers the one that was last used in the project. */
export default function UntilDialog({ live, task, onChosen, onClose }: UntilDialogProps): ReactElement {
  const session = useSession(live);
  const last = saved<TaskSpec>('browser', `until:${session ? projectOf(session) : ''}`);
  const [form, setForm] = useState(() => {
    const known = formOf(task ?? last.get() ?? {});
    return { ...known, command: known.command || (session?.worktree?.check ?? '') };
  });
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    last.set(limitsOf(form));
    onChosen(limitsOf(form));
    onClose();
  };
  return (
    <Modal title="Until it passes" onClose={onClose} afterClose={focusComposer}>
      <form className="form modal-form" onSubmit={submit}>
        <div className="form">
          <TaskFields required value={form} onChange={setForm} />
        </div>
        <FormFooter>
          <Button type="submit" look="primary" disabled={!form.command.trim()}>
            Add to message
          </Button>
        </FormFooter>
      </form>
    </Modal>
  );
}
