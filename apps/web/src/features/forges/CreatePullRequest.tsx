import { countOf, type ForgeStatus, type GitStatus, type SessionState } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { ExternalLink, GitPullRequest } from 'lucide-react';
import { type FormEvent, type ReactElement, type ReactNode, useState } from 'react';
import { useBridgeQuery, whenFresh } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { TextField } from '../../ui/TextField.tsx';
import { useActions } from '../../workbench/actions.ts';
import { GitPrompt } from '../../workbench/GitPrompt.tsx';
import './forges.css';

const NAME = 'Create pull request';

interface CreateProps {
  session: SessionState;
  status: GitStatus;
  forge: ForgeStatus;
  /** Resolves with undefined if the user backs out. */
  push(): Promise<string | undefined>;
}

/** Through `gh` where that works, and otherwise by a link to the forge's own page. */
export function CreatePullRequest(props: CreateProps): ReactNode {
  const { canCreate, link } = props.forge;
  // Chosen when it opens, so that a failed poll does not take the form away with what has been typed.
  const [dialog, setDialog] = useState<'form' | 'link'>();
  const open = (): void => setDialog(canCreate ? 'form' : 'link');
  const close = (): void => setDialog(undefined);
  const isOffered = canCreate || (link !== null && props.forge.pullRequest === null);
  useActions([isOffered && { name: `${NAME}…`, icon: GitPullRequest, run: open }]);
  const isLink = !canCreate && !needsPush(props.status) && !props.forge.problem;
  return (
    <>
      {isOffered &&
        (isLink && link ? (
          <a className="button" data-look="plain" href={link} target="_blank" rel="noopener noreferrer">
            {NAME}
            <ExternalLink />
          </a>
        ) : (
          <Button onClick={open}>{NAME}</Button>
        ))}
      {dialog && (
        <Modal wide={dialog === 'form' || undefined} title={NAME} onClose={close}>
          {dialog === 'form' ? <CreateForm {...props} onDone={close} /> : <ByLink {...props} />}
        </Modal>
      )}
    </>
  );
}

function needsPush({ upstream }: GitStatus): boolean {
  return upstream === null || upstream.ahead > 0;
}

function CreateForm({ session, status, push, onDone }: CreateProps & { onDone(): void }): ReactElement {
  const socket = useSocket();
  const { id: sessionId } = session;
  const { branch, head, base, remote } = status;
  const suggested = useBridgeQuery('forge.suggest', { sessionId }, { staleTime: 0, gcTime: 0 }).data;
  const [typed, setTyped] = useState<{ title?: string; body?: string }>({});
  const [draft, setDraft] = useState(false);
  const { title = '', body = '' } = { ...suggested, ...typed };
  const create = useMutation({
    async mutationFn() {
      if (needsPush(status) && !(await push())) return;
      await socket.request('forge.create', { sessionId, branch, head, title, body, draft });
      onDone();
    },
  });
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    create.mutate();
  };
  const isEmpty = base?.ahead === 0;
  return (
    <form className="form forge-form" onSubmit={submit}>
      <p className="soft small wraps">
        {isEmpty
          ? `${branch} has no commit that ${base.name} lacks. Commit first.`
          : `${base ? countOf(base.ahead, 'commit') : 'The commits'} from ${branch} into ${base?.branch ?? 'the default branch'}.${needsPush(status) ? ` The branch is pushed to ${remote} first.` : ''}`}
      </p>
      <TextField required label="Title" value={title} onChange={(text) => setTyped({ ...typed, title: text })} />
      <TextField lines label="Description" value={body} onChange={(text) => setTyped({ ...typed, body: text })} />
      <label className="tick">
        <input type="checkbox" checked={draft} onChange={({ target }) => setDraft(target.checked)} />
        As a draft
      </label>
      <GitPrompt session={session} inDialog />
      <FormFooter problem={create.error?.message}>
        <Button look="primary" type="submit" disabled={!title.trim() || isEmpty || create.isPending}>
          {NAME}
        </Button>
      </FormFooter>
    </form>
  );
}

function ByLink({ session, status, forge: { link, problem }, push }: CreateProps): ReactElement {
  const pushing = useMutation({ mutationFn: push, onSettled: whenFresh });
  return (
    <>
      <p className="wraps">
        {problem} {needsPush(status) ? 'Push the branch, and then create' : 'Create'} the pull request on the forge’s
        own page.
      </p>
      <GitPrompt session={session} inDialog />
      <FormFooter problem={pushing.error?.message}>
        {needsPush(status) ? (
          <Button look="primary" disabled={pushing.isPending} onClick={() => pushing.mutate()}>
            Push
          </Button>
        ) : (
          link && (
            <a className="button" data-look="primary" href={link} target="_blank" rel="noopener noreferrer">
              Open {new URL(link).host}
              <ExternalLink />
            </a>
          )
        )}
      </FormFooter>
    </>
  );
}
