import type { LiveSession } from '@flybridge/client';
import { keepPreviousData } from '@tanstack/react-query';
import { type FormEvent, type KeyboardEvent, type ReactElement, useEffect, useId } from 'react';
import { useSession } from '../../bridge/live-hooks.ts';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Field } from '../../ui/Field.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { chord } from '../../ui/shortcut.ts';
import { VERBATIM } from '../../ui/TextField.tsx';
import { useSettled } from '../../ui/use-settled.ts';
import { type RequestDraft, templatesFor } from './templates.ts';
import { VerdictView } from './VerdictView.tsx';

/** A pause in typing. */
const CHECK_AFTER_MS = 300;

const SEND_KEYS = chord('Enter', 'Mod');

interface RequestDialogProps {
  live: LiveSession;
  /** What it lacks comes from the method's template. */
  draft: Partial<RequestDraft>;
  onChange(draft: Partial<RequestDraft>): void;
  onSent(seq: number): void;
  onClose(): void;
}

/** Writes a request. The schema has its say while the user types, but what breaks it can be sent too. */
export function RequestDialog({ live, draft, onChange, onSent, onClose }: RequestDialogProps): ReactElement {
  const sessionId = live.id;
  const listId = useId();
  const session = useSession(live);
  const { data: target, refetch } = useBridgeQuery('inspector.target', { sessionId }, { gcTime: 0 });
  const phase = session?.phase.name;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the agent comes and goes with the phase
  useEffect(() => void refetch(), [phase, refetch]);

  const templates = templatesFor(target ?? '', session?.folder ?? '');
  const method = draft.method?.trim() ?? '';
  const template = templates.find((known) => known.method === method) ?? templates[0];
  const params = draft.params ?? template?.params ?? '';
  const notification = draft.notification ?? template?.notification ?? false;
  const settled = { method: useSettled(method, CHECK_AFTER_MS), params: useSettled(params, CHECK_AFTER_MS) };
  const check = useBridgeQuery(
    'inspector.check',
    { sessionId, ...settled, notification: useSettled(notification, CHECK_AFTER_MS) },
    { enabled: settled.method !== '', gcTime: 0, placeholderData: keepPreviousData },
  );
  const send = useBridgeCommand('inspector.send');
  const ready = method !== '' && Boolean(target) && !send.isPending;
  const submit = (event: FormEvent | KeyboardEvent): void => {
    event.preventDefault();
    if (ready) send.mutate({ sessionId, method, params, notification }, { onSuccess: onSent });
  };
  const problem = send.error?.message;

  return (
    <Modal title="Send a request" onClose={onClose}>
      <form
        data-disposable
        className="form modal-form request-form"
        onSubmit={submit}
        onKeyDown={(event) => SEND_KEYS.matches(event.nativeEvent) && submit(event)}
      >
        {target === null && (
          <Notice
            tone="warning"
            title={`${session?.agentName ?? 'The agent'} is not running.`}
            advice="A request can be sent once its session is open."
          />
        )}
        <div className="form">
          <Field label="Method" hint="An extension’s name begins with an underscore.">
            {(control) => (
              <input
                {...control}
                {...VERBATIM}
                className="field code"
                list={listId}
                maxLength={200}
                value={draft.method ?? ''}
                onChange={({ target }) =>
                  onChange({ ...draft, method: target.value, notification: draft.notification || undefined })
                }
              />
            )}
          </Field>
          <datalist id={listId}>
            {templates.map((template) => (
              <option key={template.method} value={template.method} />
            ))}
          </datalist>
          <Field label="Params" hint="JSON, or nothing." problem={check.error?.message}>
            {(control) => (
              <textarea
                {...control}
                {...VERBATIM}
                className="field code"
                value={params}
                onChange={({ target }) => onChange({ ...draft, params: target.value })}
              />
            )}
          </Field>
          <label className="tick">
            <input
              type="checkbox"
              checked={notification}
              onChange={({ target }) => onChange({ ...draft, notification: target.checked })}
            />
            As a notification, which gets no reply
          </label>
          <div className="request-verdict" role="status">
            {method !== '' && check.data && <VerdictView verdict={check.data} />}
          </div>
        </div>
        <FormFooter problem={problem === check.error?.message ? undefined : problem}>
          <Button look="quiet" disabled={draft.params === undefined} onClick={() => onChange({ method: draft.method })}>
            Use the template
          </Button>
          <Button look="primary" type="submit" disabled={!ready} aria-keyshortcuts={SEND_KEYS.aria}>
            {notification ? 'Send notification' : 'Send request'}
          </Button>
        </FormFooter>
      </form>
    </Modal>
  );
}
