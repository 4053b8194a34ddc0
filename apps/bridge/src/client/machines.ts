import { setTimeout as sleep } from 'node:timers/promises';
import { type MachineInfo, Refusal } from '@flybridge/protocol';
import type { Connection } from './connection.ts';

const POLL_MS = 100;
/** A list waits this long for machines that are connecting, and then shows their sessions as last seen. */
const LIST_WAIT_MS = 10_000;

const isConnecting = ({ link, prompt }: MachineInfo): boolean => link.name === 'connecting' && !prompt;

/** Resolves once the machine is online. Rejects, with the cause, if the next attempt to reach it fails or needs the user. */
export async function reachMachine(connection: Connection, name: string): Promise<void> {
  for (await connection.request('machines.connect', { name }); ; await sleep(POLL_MS)) {
    const machine = (await connection.request('machines.list', {})).find((one) => one.name === name);
    if (machine?.link.name === 'online') return;
    if (machine && isConnecting(machine)) continue;
    const problem = machine?.link.name === 'away' ? machine.link.problem : 'It has been removed.';
    const question =
      machine?.prompt && `ssh has a question. Answer it in the page, or in a terminal with ssh: ${machine.prompt.text}`;
    throw new Refusal('conflict', `Can't reach ${name}. ${question ?? problem}`);
  }
}

/** The names of the machines that are not online, once those that are connecting have had their time. */
export async function machinesAway(connection: Connection): Promise<string[]> {
  for (const deadline = performance.now() + LIST_WAIT_MS; ; await sleep(POLL_MS)) {
    const machines = await connection.request('machines.list', {});
    if (!machines.some(isConnecting) || performance.now() > deadline)
      return machines.flatMap(({ name, link }) => (link.name === 'online' ? [] : name));
  }
}
