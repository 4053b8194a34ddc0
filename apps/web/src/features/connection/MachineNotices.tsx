import type { MachineInfo, OnMachine } from '@flybridge/protocol';
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'wouter';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { useMachines } from '../../bridge/machines.tsx';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { useClient, useSessionList } from '../../bridge/use-client.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Notice } from '../../ui/Notice.tsx';
import { useSettled } from '../../ui/use-settled.ts';
import { ConnectButton, LinkProgress } from '../../workbench/LinkState.tsx';
import { SshQuestion } from './SshQuestion.tsx';
import { describeUnsent } from './unsent.ts';

interface MachineNoticesProps {
  /** That the machine can't save is told elsewhere. */
  storageTold: boolean;
  /** A break that ends sooner is not told. */
  quietMs: number;
}

/** What `ssh` asks about any machine, and what stands in the way on the one at hand. */
export default function MachineNotices({ storageTold, quietMs }: MachineNoticesProps): ReactElement {
  const name = useMachineName();
  const machines = useMachines();
  const isKnown = useBridgeQuery('machines.list', { machine: undefined }).isSuccess;
  const machine = machines.find((one) => one.name === name);
  const asking = machine?.prompt ? machine : machines.find(({ prompt }) => prompt);
  const isAway = useSettled(machine !== undefined && machine.link.name !== 'online', quietMs);
  return (
    <>
      {asking?.prompt && <SshQuestion key={asking.prompt.id} machine={asking.name} prompt={asking.prompt} />}
      {name && isKnown && !machine && (
        <Notice
          tone="error"
          title={`There is no machine named ${name}.`}
          advice={<Link href="/settings/machines">See the machines in Settings.</Link>}
        />
      )}
      {machine && isAway && !machine.prompt && <AwayNotice machine={machine} />}
      {machines.map(
        (other) =>
          other !== machine && other.link.name !== 'online' && <WaitingNotice key={other.name} name={other.name} />,
      )}
      {machine?.storageProblem && !isAway && !storageTold && (
        <Notice
          tone="error"
          title={`${name} can’t save: ${machine.storageProblem}.`}
          advice="Check the space on its disk. It keeps trying, and shows more once it has saved it."
        />
      )}
    </>
  );
}

function AwayNotice({ machine }: { machine: MachineInfo }): ReactNode {
  const { name, link } = machine;
  const waiting = useWaitingFor(name);
  if (link.name === 'online') return null;
  if (link.name === 'connecting') {
    return (
      <Notice tone="busy" title={`${name}: ${link.step}…`} advice={waiting}>
        {link.fraction !== undefined && <LinkProgress machine={name} fraction={link.fraction} />}
      </Notice>
    );
  }
  return (
    <Notice
      tone="warning"
      title={`${name} is away.${link.retries ? ' Reconnecting…' : ''}`}
      advice={`${link.problem.replace(/\.?$/, '.')} ${waiting}`}
    >
      <div className="actions">
        <ConnectButton machine={machine} />
        <Link href="/settings/machines">Machine settings</Link>
      </div>
    </Notice>
  );
}

/** For a machine that this part of the page is not about, as when one of its sessions is pinned in the list. */
function WaitingNotice({ name }: { name: string }): ReactNode {
  const waiting = useWaitingFor(name);
  return waiting && <Notice tone="warning" title={`${name} is away.`} advice={waiting} />;
}

type Addressed = OnMachine & { sessionId?: string; draft?: OnMachine; race?: OnMachine };

/** The commands that wait for a machine, in words. */
function useWaitingFor(name: string): string {
  const { socket, outbox } = useClient();
  const sessions = useSessionList();
  const commands = useSelected(socket.unanswered, (all) => all).filter(({ params }) => {
    const { machine, sessionId, draft, race } = params as Addressed;
    return ((sessions?.find(({ id }) => id === sessionId) ?? draft ?? race)?.machine ?? machine) === name;
  });
  if (commands.length === 0) return '';
  return `Waiting to be sent: ${describeUnsent(commands)}.${outbox.wouldLose(commands) ? ' Keep this page open until then.' : ''}`;
}
