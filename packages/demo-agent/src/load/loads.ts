import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SessionUpdate } from '@agentclientprotocol/sdk';
import { request } from '../stdio.ts';
import { fenceChunks, markdownChunks, toolDiff, toolOutput } from './content.ts';

export interface Turn {
  sessionId: string;
  cwd: string;
  number: number;
  signal: AbortSignal;
  update(update: SessionUpdate): Promise<void>;
  say(text: string): Promise<void>;
}

/** With `LOAD_TIMES`, a paced stream leaves each chunk in that file, with the time at which it was sent. */
async function stream(turn: Turn, chunks: Iterable<string>, rate?: number): Promise<void> {
  const start = performance.now();
  const sent: [string, number][] = [];
  for (const chunk of chunks) {
    const wait = rate ? start + (sent.length * 1000) / rate - performance.now() : 0;
    if (wait > 0) await sleep(wait);
    if (turn.signal.aborted) return;
    if (rate) sent.push([chunk, performance.timeOrigin + performance.now()]);
    await turn.say(chunk);
  }
  if (rate && process.env.LOAD_TIMES) writeFileSync(process.env.LOAD_TIMES, JSON.stringify(sent));
}

function diff(turn: Turn, lines = 20): Promise<void> {
  const path = join(turn.cwd, 'src', 'limits.ts');
  const call = {
    toolCallId: `turn-${turn.number}-diff`,
    title: 'Edit src/limits.ts',
    content: [toolDiff(path, lines)],
  };
  return turn.update({ sessionUpdate: 'tool_call', kind: 'edit', status: 'completed', ...call });
}

async function run({ sessionId, number, update }: Turn, times = 1): Promise<void> {
  const toolCallId = `turn-${number}-run`;
  const { terminalId = '' } =
    (await request('terminal/create', { sessionId, command: './flood', args: [`${times}`] })).result ?? {};
  const content = [{ type: 'terminal' as const, terminalId }];
  await update({
    sessionUpdate: 'tool_call',
    toolCallId,
    title: './flood',
    kind: 'execute',
    status: 'in_progress',
    content,
  });
  await request('terminal/wait_for_exit', { sessionId, terminalId });
  await request('terminal/release', { sessionId, terminalId });
  await update({ sessionUpdate: 'tool_call_update', toolCallId, status: 'completed' });
}

async function tools(turn: Turn, count = 500): Promise<void> {
  for (let n = 1; n <= count && !turn.signal.aborted; n++) {
    const toolCallId = `turn-${turn.number}-call-${n}`;
    const path = join(turn.cwd, 'src', `module-${n}.ts`);
    const isEdit = n % 10 === 0;
    await turn.say(`Looking at module ${n} next.\n\n`);
    await turn.update({
      sessionUpdate: 'tool_call',
      toolCallId,
      title: `${isEdit ? 'Edit' : 'Read'} src/module-${n}.ts`,
      kind: isEdit ? 'edit' : 'read',
      status: 'in_progress',
      locations: [{ path }],
      rawInput: { path },
    });
    await turn.update({
      sessionUpdate: 'tool_call_update',
      toolCallId,
      status: 'completed',
      content: [
        { type: 'content', content: { type: 'text', text: toolOutput(n) } },
        ...(isEdit ? [toolDiff(path)] : []),
      ],
    });
  }
}

async function ask(turn: Turn): Promise<void> {
  const path = join(turn.cwd, 'src', 'limits.ts');
  const toolCallId = `turn-${turn.number}-ask`;
  const toolCall = { toolCallId, title: 'Edit src/limits.ts', locations: [{ path }], content: [toolDiff(path)] };
  const cancelled = once(turn.signal, 'abort').then(() => undefined);
  await turn.update({ sessionUpdate: 'tool_call', kind: 'edit', status: 'pending', ...toolCall });
  const answered = request('session/request_permission', {
    sessionId: turn.sessionId,
    toolCall: { kind: 'edit', status: 'pending', ...toolCall },
    options: [
      { optionId: 'allow', name: 'Allow once', kind: 'allow_once' },
      { optionId: 'always', name: 'Always allow', kind: 'allow_always' },
      { optionId: 'reject', name: 'Reject', kind: 'reject_once' },
    ],
  });
  const reply = await Promise.race([answered, cancelled]);
  const outcome = reply?.error ? 'error' : (reply?.result?.outcome?.optionId ?? 'cancelled');
  const status = outcome === 'allow' || outcome === 'always' ? 'completed' : 'failed';
  await turn.update({ sessionUpdate: 'tool_call_update', toolCallId, status });
  await turn.say(`OUTCOME ${outcome}`);
}

/** Runs the load that the prompt's last such line names. Clients may wrap a prompt in context. */
export function runLoad(turn: Turn, prompt: string): Promise<void> {
  const [, name, ...args] =
    [...prompt.matchAll(/^ *(stream|paced|fence|tools|diff|run|ask)(?: +(\d+))?(?: +(\d+))? *$/gm)].at(-1) ?? [];
  const [count, rate] = args.filter(Boolean).map(Number);
  switch (name) {
    case 'stream':
      return stream(turn, markdownChunks(count ?? 2000));
    case 'paced':
      return stream(turn, markdownChunks(count ?? 2000), rate || 100);
    case 'fence':
      return stream(turn, fenceChunks(count ?? 2000));
    case 'diff':
      return diff(turn, count);
    case 'run':
      return run(turn, count);
    case 'tools':
      return tools(turn, count);
    case 'ask':
      return ask(turn);
    default:
      return turn.say('Try `stream N`, `paced N RATE`, `fence N`, `tools N`, `diff N`, `run N` or `ask`.');
  }
}
