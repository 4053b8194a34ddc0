import type { Installation, InstallPlan, RegistryAgent } from '@flybridge/protocol';
import { Bot } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { useObjectUrl } from '../../ui/use-object-url.ts';

/** An agent of the registry's, and how things stand with it here. */
export interface RegistryRow {
  agent: RegistryAgent;
  installed: (Installation & { state: 'installed' }) | undefined;
  /** An install that is under way, or has failed. */
  job: Installation | undefined;
}

export function RegistryItem({ agent, installed, job, onUse }: RegistryRow & { onUse(): void }): ReactElement {
  const { id, name, version, description, license, repository, plan } = agent;
  const [asking, setAsking] = useState<'install' | 'remove'>();
  const install = useBridgeCommand('registry.install');
  const cancel = useBridgeCommand('registry.cancel');
  const remove = useBridgeCommand('registry.remove');
  const onSuccess = (): void => setAsking(undefined);
  const outdated = installed && plan && version !== 'latest' && installed.version !== version;
  const older = outdated && release(version).localeCompare(release(installed.version), 'en', { numeric: true }) < 0;
  const problem = job?.state === 'failed' ? job.error : (install.error ?? remove.error)?.message;
  const back = <Button onClick={onSuccess}>Cancel</Button>;

  let actions: ReactNode;
  if (job?.state === 'installing') actions = <Button onClick={() => cancel.mutate({ id })}>Cancel</Button>;
  else if (asking) actions = null;
  else if (!installed)
    actions = plan ? (
      <Button onClick={() => setAsking('install')}>Install</Button>
    ) : (
      <span className="soft small">No build for this machine</span>
    );
  else {
    actions = (
      <>
        <Button look="quiet" onClick={() => setAsking('remove')}>
          Remove
        </Button>
        {outdated && <Button onClick={() => setAsking('install')}>{older ? 'Downgrade' : 'Update'}</Button>}
        <Button look="primary" onClick={onUse}>
          Use
        </Button>
      </>
    );
  }

  return (
    <li className="registry-item" aria-label={name}>
      <Icon agent={agent} />
      <div>
        <strong>{name}</strong>{' '}
        <span className="soft small">
          {[
            outdated
              ? `${installed.version} installed, ${version} available`
              : installed
                ? `${installed.version} installed`
                : version,
            license,
          ]
            .filter(Boolean)
            .join(' · ')}{' '}
          {repository && (
            <a href={repository} target="_blank" rel="noopener noreferrer">
              Source
            </a>
          )}
        </span>
        <p className="soft">{description}</p>
      </div>
      <div className="actions">{actions}</div>
      {asking === 'install' && plan && (
        <div className="registry-more">
          <Plan plan={plan} />
          <div className="actions">
            <Button
              look="primary"
              disabled={install.isPending}
              onClick={() => install.mutate({ id, digest: plan.digest }, { onSuccess })}
            >
              Install
            </Button>
            {back}
          </div>
        </div>
      )}
      {asking === 'remove' && (
        <div className="registry-more">
          <p>
            Its files are deleted, so any session that it is running will fail. Its variables and other settings go from
            the config file. The conversations are kept.
          </p>
          <div className="actions">
            <Button look="danger" onClick={() => remove.mutate({ id }, { onSuccess })}>
              Remove
            </Button>
            {back}
          </div>
        </div>
      )}
      {job?.state === 'installing' && (
        <div className="registry-more">
          <progress aria-label={`Installing ${name}`} value={job.fraction} />
          <p className="soft small">{job.step}</p>
        </div>
      )}
      {problem && (
        <p className="registry-more problem" role="alert">
          {problem}
        </p>
      )}
    </li>
  );
}

function Plan({ plan: { source, checksum, installs, runs } }: { plan: InstallPlan }): ReactElement {
  const first = installs
    ? 'This runs in the bridge’s data folder, and with it the package’s install scripts:'
    : `This is downloaded into the bridge’s data folder, ${checksum ? 'and its checksum verified' : 'with no checksum to verify it by'}:`;
  return (
    <>
      <p>{first}</p>
      <PlainText text={installs ?? source} />
      <p>A session then starts this, with all your rights on that machine:</p>
      <PlainText text={runs} />
    </>
  );
}

function Icon({ agent: { id, hasIcon } }: { agent: RegistryAgent }): ReactElement {
  // As an image, an SVG runs no script and fetches nothing.
  const url = useObjectUrl(useBridgeQuery('registry.icon', { id }, { enabled: hasIcon }).data, 'image/svg+xml');
  return <span className="registry-icon">{url ? <img src={url} alt="" /> : <Bot />}</span>;
}

function release(version: string): string {
  return version.replace(/[-+].*/, '');
}
