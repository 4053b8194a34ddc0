import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SessionUpdate } from '@agentclientprotocol/sdk';
import { request } from '../stdio.ts';
import { markdownChunks, toolDiff, toolOutput } from './content.ts';

export interface Turn {
  sessionId: string;
  cwd: string;
  number: number;
  signal: AbortSignal;
  update(update: SessionUpdate): Promise<void>;
  say(text: string): Promise<void>;
}

async function stream(turn: Turn, count = 2000, rate = Number.POSITIVE_INFINITY): Promise<void> {
  const start = performance.now();
  let sent = 0;
  for (const chunk of markdownChunks(count)) {
    const wait = start + (sent++ * 1000) / rate - performance.now();
    if (wait > 0) await sleep(wait);
    if (turn.signal.aborted) return;
    await turn.say(chunk);
  }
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
    [...prompt.matchAll(/^ *(stream|paced|tools|ask)(?: +(\d+))?(?: +(\d+))? *$/gm)].at(-1) ?? [];
  const [count, rate] = args.filter(Boolean).map(Number);
  switch (name) {
    case 'stream':
      return stream(turn, count);
    case 'paced':
      return stream(turn, count, rate || 100);
    case 'tools':
      return tools(turn, count);
    case 'ask':
      return ask(turn);
    default:
      return turn.say('Try `stream N`, `paced N RATE`, `tools N` or `ask`.');
  }
}
