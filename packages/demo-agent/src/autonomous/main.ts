import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { encode, jsonRpcOver } from '../json-rpc.ts';

/**
 * An agent that takes steering and begins turns by itself, as the real ones do. A test directs it with files in its folder:
 * it begins a turn on `../wake`, exits on `../crash`, and ends no turn while there is `../hold`. `../agent.log` gets a line
 * for each message that its model reads, and for each change of its state.
 */

const STEP_MS = 15;
const sessionId = 'the-session';
const rpc = jsonRpcOver(process.stdin, process.stdout);
let turn: { unread: string[]; isCancelled: boolean; ended: Promise<string> } | undefined;
let isOpen = false;

const log = (line: string): void => appendFileSync('../agent.log', `${line}\n`);
const send = (message: object): void => void rpc.write(encode(message));
const update = (sessionUpdate: string, fields: object): void =>
  send({ method: 'session/update', params: { sessionId, update: { sessionUpdate, ...fields } } });

function tell(type: 'active' | 'idle'): void {
  log(type);
  update('session_info_update', { _meta: { codex: { threadStatus: { type } } } });
}

/** Resolves with the stop reason. The model reads what has been steered only after a call, and never after a cancel. */
function work(first: string[]): Promise<string> {
  const own = { unread: first, isCancelled: false, ended: Promise.resolve('') };
  turn = own;
  tell('active');
  own.ended = (async () => {
    for (let step = 0; !own.isCancelled && (step < 2 || own.unread.length > 0 || existsSync('../hold')); step++) {
      const [toolCallId, read] = [randomUUID(), own.unread.splice(0)];
      for (const text of read) log(`read ${text}`);
      const content = { type: 'text', text: `Saw ${read.join(' ')}` };
      if (read.length > 0) update('agent_message_chunk', { messageId: randomUUID(), content });
      update('tool_call', { toolCallId, title: 'Think', status: 'in_progress' });
      await sleep(STEP_MS);
      update('tool_call_update', { toolCallId, status: 'completed' });
    }
    turn = undefined;
    tell('idle');
    return own.isCancelled ? 'cancelled' : 'end_turn';
  })();
  return own.ended;
}

function taken(file: string): boolean {
  const isThere = existsSync(file);
  rmSync(file, { force: true });
  return isThere;
}

async function answer(method: string, text: string): Promise<object> {
  if (method === 'initialize') {
    log('idle');
    const agentCapabilities = { sessionCapabilities: { resume: {} } };
    return { protocolVersion: 1, agentCapabilities, _meta: { steering: { supported: true } } };
  }
  if (method === 'session/prompt') {
    while (turn) await turn.ended;
    return { stopReason: await work([text]) };
  }
  if (method === '_session/steering') {
    turn?.unread.push(text);
    return { outcome: turn ? 'injected' : 'promptRequired' };
  }
  isOpen = true;
  return { sessionId };
}

rpc.listen(async ({ id, method, params }) => {
  if (method === 'session/cancel' && turn) turn.isCancelled = true;
  if (id !== undefined) send({ id, result: await answer(method, params?.prompt?.at(-1)?.text ?? '') });
});

setInterval(() => {
  if (isOpen && taken('../crash')) process.exit(1);
  if (isOpen && !turn && taken('../wake')) void work([]);
}, STEP_MS).unref();
