import { isBusy, type Params, type SessionState } from '@flybridge/protocol';
import { ScanEye } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { SelectField } from '../../ui/SelectField.tsx';
import { useActions } from '../../workbench/actions.ts';

type View = Params<'opinion.ask'>['view'];

const NAME = 'Ask for a second opinion';
const OWN_VIEWS: [View, string][] = [
  ['session', 'The session’s unreviewed changes'],
  ['turn', 'The last turn’s'],
];
const GIT_VIEWS: [View, string][] = [
  ['uncommitted', 'All that is uncommitted'],
  ['branch', 'The branch against its base'],
];

interface OpinionProps {
  session: SessionState;
  inRepository: boolean;
}

export function OpinionButton(props: OpinionProps): ReactElement {
  const [open, setOpen] = useState(false);
  useActions([{ name: `${NAME}…`, icon: ScanEye, run: () => setOpen(true) }]);
  return (
    <>
      <Button look="quiet" className="opinion-button" aria-label={NAME} title={NAME} onClick={() => setOpen(true)}>
        <ScanEye />
        <span>Second opinion</span>
      </Button>
      {open && <OpinionDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function OpinionDialog({ session, inRepository, onClose }: OpinionProps & { onClose(): void }): ReactElement {
  const listed = useBridgeQuery('agents.list', {}).data ?? [];
  const agents = listed.filter(({ installed, scratch }) => installed && (session.scratch || !scratch));
  const [picked, setPicked] = useState<string>();
  const agentId = picked ?? agents.find(({ id }) => id !== session.agentId)?.id ?? session.agentId;
  const [view, setView] = useState<View>(session.changes.files > 0 || !inRepository ? 'session' : 'branch');
  const ask = useBridgeCommand('opinion.ask');
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    ask.mutate({ sessionId: session.id, agentId, view }, { onSuccess: onClose });
  };
  return (
    <Modal title="Second opinion" onClose={onClose}>
      <form className="form" data-disposable onSubmit={submit}>
        <SelectField
          label="Reviewer"
          hint="It gets your prompts and the diff, in a session of its own. Its findings become comments here."
          value={agentId}
          choices={agents.map(({ id, name }) => [id, name] as const)}
          onChange={setPicked}
        />
        <SelectField<View>
          label="Changes"
          value={view}
          choices={inRepository ? [...OWN_VIEWS, ...GIT_VIEWS] : OWN_VIEWS}
          onChange={setView}
        />
        <FormFooter problem={ask.error?.message}>
          {isBusy(session) && <p className="soft small">Wait for the turn to end, or stop it.</p>}
          <Button look="primary" type="submit" disabled={ask.isPending || isBusy(session)}>
            Ask for a review
          </Button>
        </FormFooter>
      </form>
    </Modal>
  );
}
