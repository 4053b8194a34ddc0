import type { Scenario } from '@flybridge/demo-agent/scenario';
import { onTestFinished } from 'vitest';
import { Sandbox, type StartOptions } from './sandbox.ts';
import { SocketSession } from './socket-session.ts';
import { TestMachine } from './test-machine.ts';

export * from './node.ts';

/** A sandbox that is closed, and checked, when the running test ends. */
export function newSandbox(): Sandbox {
  const sandbox = new Sandbox();
  onTestFinished(() => sandbox.close());
  return sandbox;
}

/** The same for another machine. */
export function newMachine(scenario?: Scenario): TestMachine {
  const machine = new TestMachine(scenario);
  onTestFinished(() => machine.close());
  return machine;
}

/** Starts a bridge, and opens a draft session on it. */
export async function startSession(
  options: StartOptions,
  sandbox = newSandbox(),
): Promise<{ sandbox: Sandbox; session: SocketSession }> {
  await sandbox.start(options);
  return { sandbox, session: await SocketSession.draft(sandbox) };
}
