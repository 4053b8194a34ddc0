import type { RunResult } from '../../client/api.ts';
import { UserError } from '../../platform/errors.ts';
import type { Flags } from '../flags.ts';
import { oneLine, print, printJson, tell } from '../printing.ts';
import { report, untilStopped } from './ending.ts';
import { Progress } from './progress.ts';
import { withBridge } from './with-bridge.ts';

/** `flybridge sessions` */
export function listSessions(flags: Flags, { json }: { json?: boolean }): Promise<void> {
  return withBridge(flags, async (bridge) => {
    const all = await bridge.sessions();
    if (json) return printJson(all);
    const listed = all.filter(({ archived }) => !archived);
    if (listed.length === 0) tell('There are no sessions.');
    for (const { id, status, title, project, machine, away } of listed) {
      const place = oneLine(machine ? `${machine}:${project}` : project);
      print(`${id}  ${(away ? 'away' : status).padEnd(8)}  ${oneLine(title, 50).padEnd(50)}  ${place}`);
    }
  });
}

/** `flybridge wait ID`. It only watches, so neither Ctrl+C nor a question that nobody can get stops the turn. */
export function waitFor(id: string, flags: Flags, options: { json?: boolean }): Promise<void> {
  return withBridge(flags, async (bridge) => {
    const session = await bridge.session(id);
    const result = await new Promise<RunResult>((resolve, reject) => {
      const onNobody = (subject: string): void =>
        reject(
          new UserError(`The session waits for an answer at ${session.url}, and there is nobody to ask: ${subject}`),
        );
      session.wait(new Progress(bridge, session, flags, onNobody).take).then(resolve, reject);
    });
    report(result, options);
  });
}

/** `flybridge cancel ID` */
export function cancel(id: string, flags: Flags): Promise<void> {
  return withBridge(flags, async (bridge) => {
    const session = await bridge.session(id);
    const { status } = (await bridge.sessions()).find((listed) => listed.id === session.id) ?? {};
    if (status === 'idle' || status === 'stopped' || status === 'failed') return print('The session is not at work.');
    await session.cancel();
    await untilStopped(session, session.wait());
    print('Stopped.');
  });
}
