import { execSync, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { encode, listen, type Received, request, write } from '../stdio.ts';
import type { Scenario, Step } from './scenario.ts';

/** The agent that the tests talk to: `scenario-agent SCENARIO_FILE`. With `--login FILE` it is a terminal sign-in. */

const FILE_POLL_MS = 10;
const readScenario = (): Scenario => JSON.parse(readFileSync(process.argv[2] ?? '', 'utf8'));
const cancels = new EventEmitter();
const values = { CWD: process.cwd(), SESSION: `session-${process.pid}`, TERMINAL: '', PROMPT: '' };
let count = 0;

interface Call {
  id: Received['id'];
  replied: boolean;
  cancelled: Promise<unknown>;
  emit(text: string): Promise<void> | void;
}

function fill<T>(value: T): T {
  const json = JSON.stringify(value)
    .replace(/\$COUNT/g, () => String(++count))
    .replace(/\$(CWD|SESSION|TERMINAL|PROMPT)|\$ENV\{(\w+)\}/g, (_, key?: keyof typeof values, name = '') =>
      JSON.stringify(key ? values[key] : (process.env[name] ?? '(unset)')).slice(1, -1),
    );
  return JSON.parse(json);
}

async function perform(steps: Step[], call: Call): Promise<void> {
  for (const step of steps) {
    if ('repeat' in step) for (let round = 0; round < step.repeat; round++) await perform(step.steps, call);
    else if ('unlessFile' in step) await perform(existsSync(fill(step.unlessFile)) ? [] : step.steps, call);
    else await performStep(fill(step), call);
  }
}

async function performStep(step: Step, call: Call): Promise<unknown> {
  const sessionId = ('session' in step && step.session) || values.SESSION;
  const update = (value: object) =>
    call.emit(encode({ method: 'session/update', params: { sessionId, update: value } }));
  if ('say' in step) {
    return update({
      sessionUpdate: 'agent_message_chunk',
      content: { type: 'text', text: step.say.repeat(step.times ?? 1) },
    });
  }
  if ('update' in step) return update(step.update);
  if ('notify' in step) return call.emit(encode({ method: step.notify, params: step.params }));
  if ('raw' in step) return call.emit(step.raw.repeat(step.times ?? 1));
  if ('stderr' in step) return process.stderr.write(`${step.stderr}\n`);
  if ('touch' in step) return writeFileSync(step.touch, '');
  if ('sleep' in step) return sleep(step.sleep);
  if ('until' in step) return step.until === 'cancel' ? call.cancelled : new Promise(() => {});
  if ('detach' in step) return spawn('sh', ['-c', step.detach], { detached: true, stdio: 'ignore' }).unref();
  if ('shell' in step) return execSync(step.shell, { stdio: 'ignore' });
  if ('exit' in step) return new Promise(() => process.stdout.write('', () => process.exit(step.exit)));
  if ('untilFile' in step) {
    while (!existsSync(step.untilFile)) await sleep(FILE_POLL_MS);
  } else if ('request' in step) {
    const reply = request(step.request, { sessionId, ...step.params });
    if (!step.background) values.TERMINAL = (await reply).result?.terminalId ?? values.TERMINAL;
  } else if ('together' in step) {
    const pieces: string[] = [];
    const batch = { ...call, emit: (text: string) => void pieces.push(text) };
    await perform(step.together, batch);
    call.replied = batch.replied;
    await call.emit(pieces.join(''));
  } else if ('reply' in step || 'error' in step) {
    call.replied = true;
    await call.emit(encode({ id: call.id, ...('reply' in step ? { result: step.reply } : { error: step.error }) }));
  }
  return undefined;
}

function plainReply(method: string, scenario: Scenario, cancelled: boolean): object {
  if (method === 'initialize')
    return { protocolVersion: 1, agentInfo: { name: 'scenario', version: '1' }, ...scenario.initialize };
  if (method === 'session/new') return { sessionId: values.SESSION };
  return method === 'session/prompt' ? { stopReason: cancelled ? 'cancelled' : 'end_turn' } : {};
}

if (process.argv[3] === '--login') {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const code = await terminal.question(`Get a code at https://login.example/${process.env.REALM}\nCode: `);
  if (code === '1234') writeFileSync(process.argv[4] ?? '', '');
  else console.log('That is the wrong code.');
  process.exit(code === '1234' ? 0 : 1);
}

listen(async ({ id, method, params }) => {
  if (method === 'session/cancel' && params?.sessionId === values.SESSION) cancels.emit('cancel');
  if (id === undefined) return;
  // For `Sandbox.received`: a trace has these masked.
  if (params && 'mcpServers' in params)
    appendFileSync(`${process.argv[2]}.received`, `${JSON.stringify({ method, params })}\n`);
  values.SESSION = params?.sessionId ?? values.SESSION;
  const scenario = readScenario();
  const text = params?.prompt?.findLast((block) => block.text)?.text;
  if (text !== undefined) [values.PROMPT, count] = [text, 0];
  const detailed = `${method} ${params?.cursor ?? params?.value ?? params?.methodId ?? params?.protocolVersion}`;
  const steps = scenario.on?.[text ?? detailed] ?? scenario.on?.[method] ?? (text ? [{ say: `Echo: ${text}` }] : []);
  const finished = new AbortController();
  let cancelled = false;
  const onCancel = once(cancels, 'cancel', { signal: finished.signal }).then(
    () => (cancelled = true),
    () => {},
  );
  const call: Call = { id, replied: false, cancelled: onCancel, emit: write };
  await perform(steps, call);
  finished.abort();
  if (!call.replied) await performStep({ reply: plainReply(method, scenario, cancelled) }, call);
});

if (readScenario().stubborn) {
  process.on('SIGTERM', () => {});
  setInterval(() => {}, 60_000);
} else {
  process.stdin.on('end', () => process.exit(0));
}
