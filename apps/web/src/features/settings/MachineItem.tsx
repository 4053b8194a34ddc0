import type { MachineInfo, MachineUpgrade } from '@flybridge/protocol';
import { Pencil, Server, ServerOff, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { ConnectButton, LinkProgress } from '../../workbench/LinkState.tsx';
import { joinWords } from './words.ts';
import './machines.css';

export type MachineAction = 'edit' | 'remove' | 'stop' | 'upgrade';

interface MachineItemProps {
  machine: MachineInfo;
  onAction(action: MachineAction): void;
}

export function MachineItem({ machine, onAction }: MachineItemProps): ReactElement {
  const { name, spec, link, upgrade, release } = machine;
  const { fraction } =
    link.name === 'connecting' ? link : upgrade?.name === 'running' ? upgrade : { fraction: undefined };
  const facts = [stateOf(machine), release && `Flybridge ${release.version}`];
  return (
    <li className="machine" aria-label={name} data-link={link.name}>
      {link.name === 'away' ? <ServerOff /> : <Server />}
      <div>
        <strong>{name}</strong> <span className="soft small">{facts.filter(Boolean).join(' · ')}</span>
        <code className="soft clip">{joinWords('ssh' in spec ? ['ssh', spec.ssh] : [spec.command, ...spec.args])}</code>
        {link.name === 'away' && <p className="problem">{link.problem}</p>}
        {link.name === 'away' && link.detail && (
          <details>
            <summary className="soft small">What the command printed</summary>
            <PlainText text={link.detail} />
          </details>
        )}
        {upgrade && <p className={upgrade.name === 'failed' ? 'problem' : 'small'}>{describeUpgrade(upgrade)}</p>}
        {fraction !== undefined && <LinkProgress machine={name} fraction={fraction} />}
      </div>
      <div className="machine-buttons">
        {(upgrade?.name === 'offered' || upgrade?.name === 'failed') && (
          <Button onClick={() => onAction('upgrade')}>Upgrade…</Button>
        )}
        {link.name === 'away' && <ConnectButton machine={machine} />}
        {link.name === 'online' && (
          <Button look="quiet" onClick={() => onAction('stop')}>
            Stop…
          </Button>
        )}
        <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => onAction('remove')} />
        <IconButton icon={Pencil} label={`Edit ${name}`} onClick={() => onAction('edit')} />
      </div>
    </li>
  );
}

function stateOf({ link, prompt, seenAt }: MachineInfo): string {
  if (prompt) return 'Waiting for your answer';
  if (link.name === 'online') return 'Online';
  if (link.name === 'connecting') return `${link.step}…`;
  const since = seenAt && new Date(seenAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
  return `${since ? `Away since ${since}` : 'Away'}${link.retries ? ' · Trying again' : ''}`;
}

function describeUpgrade(upgrade: MachineUpgrade): string {
  switch (upgrade.name) {
    case 'offered':
      return 'It runs another build than this bridge.';
    case 'running':
      return `Upgrading: ${upgrade.step}…`;
    case 'failed':
      return `The upgrade did not succeed. ${upgrade.problem}`;
    case 'impossible':
      return upgrade.reason;
  }
}
