import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline/promises';
import { stdio } from '../stdio.ts';
import { play } from './player.ts';
import type { Scenario } from './scenario.ts';

/** The agent that the tests talk to: `scenario-agent SCENARIO_FILE`. With `--login FILE` it is a terminal sign-in. */

const readScenario = (): Scenario => JSON.parse(readFileSync(process.argv[2] ?? '', 'utf8'));

if (process.argv[3] === '--login') {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const code = await terminal.question(`Get a code at https://login.example/${process.env.REALM}\nCode: `);
  if (code === '1234') writeFileSync(process.argv[4] ?? '', '');
  else console.log('That is the wrong code.');
  process.exit(code === '1234' ? 0 : 1);
}

play({
  rpc: stdio,
  cwd: process.cwd(),
  sessionId: `session-${process.pid}`,
  readScenario,
  onRequest({ method, params }) {
    // For `Sandbox.received`: a trace has these masked.
    if (params && 'mcpServers' in params)
      appendFileSync(`${process.argv[2]}.received`, `${JSON.stringify({ method, params })}\n`);
  },
});

if (readScenario().stubborn) {
  process.on('SIGTERM', () => {});
  setInterval(() => {}, 60_000);
} else {
  process.stdin.on('end', () => process.exit(0));
}
