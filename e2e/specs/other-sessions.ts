import { ask, type Sandbox, SocketSession } from '@flybridge/driver';

/** What the specs of the list, the overview and the panes have in common. */

export const askToRun = (command: string): ReturnType<typeof ask> =>
  ask({ toolCallId: command, title: command, kind: 'execute', rawInput: { command } });

/** Begins a session outside the page, and waits until it has this status. */
export async function begin(
  sandbox: Sandbox,
  prompt: string,
  status: Parameters<SocketSession['untilStatus']>[0] = 'idle',
  folder?: string,
): Promise<SocketSession> {
  const session = await SocketSession.draft(sandbox, undefined, folder);
  await session.prompt(prompt);
  await session.untilStatus(status);
  return session;
}
