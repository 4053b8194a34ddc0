import { nodeCommand, programs, Sandbox } from '@flybridge/driver';
import { piecesOf } from './large-store.ts';

/** A bridge as users run it, with the scenario agent. `prepare` runs before its start. */
export async function withScenario(
  scenario: Parameters<Sandbox['scenarioAgent']>[0],
  prepare: (sandbox: Sandbox) => unknown,
  work: (sandbox: Sandbox, link: string) => Promise<void>,
): Promise<void> {
  const sandbox = new Sandbox();
  try {
    await prepare(sandbox);
    const [, file = ''] = sandbox.scenarioAgent(scenario).args;
    await work(
      sandbox,
      await sandbox.run(['--port', '0', '--agent', nodeCommand(programs.scenarioAgent, file)]).link(),
    );
  } finally {
    await sandbox.close();
  }
}

export function realCode(characters: number): string {
  const pieces = piecesOf(/\.[cm]?[jt]s$/, 1_000);
  return `${Array.from({ length: characters / 1_000 }, () => pieces.next().value).join('')}\n`;
}
