import type { Saved } from '@flybridge/client';
import type { Elicitation, FormField, FormValue, Params, SessionState } from '@flybridge/protocol';
import { ExternalLink } from 'lucide-react';
import { type FormEvent, type ReactElement, useId, useState } from 'react';
import { watchAnswer } from '../../bridge/late-answer.ts';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { saved } from '../../bridge/saved.ts';
import { Button } from '../../ui/Button.tsx';
import { RequestCard } from '../../workbench/RequestCard.tsx';
import { useSteadyQuestion } from '../../workbench/use-steady-question.ts';
import { FormControl } from './FormControl.tsx';
import { type Entered, initialEntry, problemWith, sentValue } from './form-values.ts';
import './elicitation.css';

interface ElicitationProps {
  session: SessionState;
  question: Elicitation & { id: string };
}

/** A form to fill in, or a page to visit. Give it the question's id as its key. */
export default function ElicitationDialog({ session, question }: ElicitationProps): ReactElement {
  const formId = useId();
  const reply = useBridgeCommand('question.reply');
  const typed = saved<Entered[]>('tab', `form:${question.id}`);
  const settled = useSteadyQuestion(question.id);
  const disabled = !settled || reply.isPending || reply.isSuccess;
  const send = (action: Params<'question.reply'>['action'], values?: Record<string, FormValue>): void => {
    typed.set(undefined);
    watchAnswer(session.id, reply.mutateAsync({ sessionId: session.id, questionId: question.id, action, values }));
  };
  const open = (url: string): void => {
    window.open(url, '_blank', 'noopener,noreferrer');
    send('accept');
  };
  return (
    <RequestCard
      label={`Question from ${session.agentName}`}
      title={question.message}
      count={session.questions.length}
      sending={reply.isPending}
      problem={reply.error?.message}
      actions={
        <>
          {question.kind === 'form' ? (
            <Button type="submit" form={formId} look="primary" disabled={disabled}>
              Submit
            </Button>
          ) : (
            <Button look="primary" disabled={disabled} onClick={() => open(question.url)}>
              <ExternalLink />
              Open {new URL(question.url).host}
            </Button>
          )}
          <Button disabled={disabled} onClick={() => send('decline')}>
            Decline
          </Button>
        </>
      }
    >
      {question.kind === 'form' ? (
        <Form id={formId} fields={question.fields} typed={typed} onSubmit={(values) => send('accept', values)} />
      ) : (
        <Destination url={new URL(question.url)} />
      )}
    </RequestCard>
  );
}

function Form({
  id,
  fields,
  typed,
  onSubmit,
}: {
  id: string;
  fields: FormField[];
  /** Keeps the entries through a reload, or a visit to another session. */
  typed: Saved<Entered[]>;
  onSubmit(values: Record<string, FormValue>): void;
}): ReactElement {
  const [entries, setEntries] = useState(() => typed.get() ?? fields.map(initialEntry));
  const change = (next: Entered[]): void => {
    setEntries(next);
    typed.set(next);
  };
  const [tried, setTried] = useState(false);
  const rows = fields.map((field, index) => {
    const entered = entries[index] ?? '';
    const value = sentValue(field, entered);
    return { field, entered, value };
  });
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    setTried(true);
    const wrong = rows.findIndex(({ field, value }) => problemWith(field, value));
    if (wrong === -1)
      onSubmit(
        Object.fromEntries(rows.flatMap(({ field, value }) => (value === undefined ? [] : [[field.key, value]]))),
      );
    else event.currentTarget.children[wrong]?.querySelector<HTMLElement>('input, select')?.focus();
  };
  return (
    <form id={id} className="form elicitation" noValidate onSubmit={submit}>
      {rows.map(({ field, entered, value }, index) => (
        <FormControl
          key={field.key}
          field={field}
          entered={entered}
          problem={tried ? problemWith(field, value) : undefined}
          onChange={(next) => change(entries.with(index, next))}
        />
      ))}
    </form>
  );
}

/** The URL is no link, and nothing is fetched from it: only the button opens it. */
function Destination({ url }: { url: URL }): ReactElement {
  const doubts = [
    url.protocol === 'http:' && 'It is not encrypted.',
    /(^|\.)xn--/.test(url.hostname) && 'Its name has characters that can imitate another site’s.',
    url.username !== '' && 'What stands before the @ is not its host.',
  ].filter(Boolean);
  return (
    <div className="form elicitation">
      <p>
        The agent asks you to visit <strong>{url.host}</strong>.
      </p>
      <code>{url.href}</code>
      {doubts.length > 0 && <p className="problem">{doubts.join(' ')}</p>}
    </div>
  );
}
