import { execSync, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { encode, type JsonRpc, jsonRpcOver, type Received } from '../json-rpc.ts';
import type { Scenario, Step } from './scenario.ts';

const FILE_POLL_MS = 10;

interface Call {
  id: Received['id'];
  replied: boolean;
  cancelled: Promise<unknown>;
  emit(text: string): Promise<void> | void;
}

interface PlayerOptions {
  rpc: JsonRpc;
  cwd: string;
  /** The id of a new session. */
  sessionId: string;
  /** Called for each request. */
  readScenario(): Scenario;
  onRequest?(request: Received): void;
  /** For an agent that is no process, and so can't be killed. Once it aborts, no file is waited for. */
  ended?: AbortSignal;
}

/** Answers a client's requests with the steps of a scenario. */
export function play({ rpc, cwd, sessionId: newSessionId, readScenario, onRequest, ended }: PlayerOptions): void {
  const cancels = new EventEmitter();
  const values = { CWD: cwd, SESSION: newSessionId, TERMINAL: '', PROMPT: '' };
  let count = 0;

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
    if ('detach' in step) return spawn('sh', ['-c', step.detach], { cwd, detached: true, stdio: 'ignore' }).unref();
    if ('shell' in step) return execSync(step.shell, { cwd, stdio: 'ignore' });
    if ('exit' in step) return new Promise(() => process.stdout.write('', () => process.exit(step.exit)));
    if ('untilFile' in step) {
      while (!existsSync(step.untilFile)) await (ended?.aborted ? new Promise(() => {}) : sleep(FILE_POLL_MS));
    } else if ('request' in step) {
      const reply = rpc.request(step.request, { sessionId, ...step.params });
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

  rpc.listen(async ({ id, method, params }) => {
    if (method === 'session/cancel' && params?.sessionId === values.SESSION) cancels.emit('cancel');
    if (id === undefined) return;
    onRequest?.({ method, params });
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
    const call: Call = { id, replied: false, cancelled: onCancel, emit: rpc.write };
    await perform(steps, call);
    finished.abort();
    if (!call.replied) await performStep({ reply: plainReply(method, scenario, values.SESSION, cancelled) }, call);
  });
}

/** The same in the caller's own process. Not for a scenario with the step `exit`. */
export function playOverStreams(
  { input, output }: { input: Readable; output: Writable },
  options: Omit<PlayerOptions, 'rpc'>,
): void {
  play({ rpc: jsonRpcOver(input, output), ...options });
}

function plainReply(method: string, scenario: Scenario, sessionId: string, cancelled: boolean): object {
  if (method === 'initialize')
    return { protocolVersion: 1, agentInfo: { name: 'scenario', version: '1' }, ...scenario.initialize };
  if (method === 'session/new') return { sessionId };
  return method === 'session/prompt' ? { stopReason: cancelled ? 'cancelled' : 'end_turn' } : {};
}
