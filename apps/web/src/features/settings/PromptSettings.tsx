import type { SavedPrompt } from '@flybridge/protocol';
import { Plus } from 'lucide-react';
import { type FormEvent, type ReactElement, type ReactNode, useState } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Confirm } from '../../ui/Confirm.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { ListItem, ListSection } from '../../ui/ListSection.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { ConfigState } from './ConfigState.tsx';
import { useEdited } from './use-edited.ts';

/** More than its line shows. */
const PREVIEW_CHARACTERS = 200;

export function PromptSettings(): ReactNode {
  const settings = useBridgeQuery('settings.get', {}).data;
  const remove = useBridgeCommand('settings.removePrompt');
  const [open, setOpen] = useState<{ does: 'edit' | 'remove'; prompt?: SavedPrompt }>();
  if (!settings) return null;
  const onClose = (): void => setOpen(undefined);
  const prompt = settings.prompts.find(({ name }) => name === open?.prompt?.name) ?? open?.prompt;
  const add = (
    <Button onClick={() => setOpen({ does: 'edit' })}>
      <Plus />
      Add prompt
    </Button>
  );
  return (
    <>
      <ConfigState settings={settings} />
      <ListSection
        title="Saved prompts"
        action={add}
        empty="Save what you ask for often. Type “/” and its name in the message box to use it with any agent."
      >
        {settings.prompts.map((saved) => (
          <ListItem
            key={saved.name}
            name={`/${saved.name}`}
            note=""
            detail={saved.text.slice(0, PREVIEW_CHARACTERS)}
            onEdit={() => setOpen({ does: 'edit', prompt: saved })}
            onRemove={() => setOpen({ does: 'remove', prompt: saved })}
          />
        ))}
      </ListSection>
      {open?.does === 'edit' && (
        <Modal title={prompt ? `Edit /${prompt.name}` : 'Add prompt'} onClose={onClose}>
          <PromptForm prompt={prompt} onSaved={onClose} />
        </Modal>
      )}
      {open?.does === 'remove' && prompt && (
        <Confirm
          title={`Remove /${prompt.name}?`}
          action="Remove"
          problem={remove.error?.message}
          onClose={onClose}
          onConfirm={() => remove.mutate({ name: prompt.name }, { onSuccess: onClose })}
        >
          Its text is removed from the config file.
        </Confirm>
      )}
    </>
  );
}

function PromptForm({ prompt, onSaved }: { prompt: SavedPrompt | undefined; onSaved(): void }): ReactElement {
  const [name, setName] = useEdited(prompt?.name ?? '');
  const [text, setText] = useEdited(prompt?.text ?? '');
  const save = useBridgeCommand('settings.savePrompt');
  const bareName = name.trim().replace(/^\//, '');
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    save.mutate({ was: prompt?.name ?? null, name: bareName, text }, { onSuccess: onSaved });
  };
  return (
    <form className="form modal-form" onSubmit={submit}>
      <div className="form">
        <TextField
          label="Name"
          hint="One word, which you type after the slash."
          required
          code
          value={name}
          onChange={setName}
        />
        <TextField label="Text" required lines value={text} onChange={setText} />
      </div>
      <FormFooter problem={save.error?.message}>
        <Button type="submit" look="primary" disabled={!bareName || !text.trim() || save.isPending}>
          Save
        </Button>
      </FormFooter>
    </form>
  );
}
