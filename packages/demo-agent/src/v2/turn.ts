import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RequestPermissionRequest, SessionUpdate } from '@agentclientprotocol/sdk/experimental/v2';

export interface Turn {
  folder: string;
  send(update: SessionUpdate): Promise<void>;
  /** Tells whether the user allows it. */
  ask(request: Pick<RequestPermissionRequest, 'title' | 'description' | 'subject'>): Promise<boolean>;
}

const FILE = 'greeting.txt';

/** Changes the one line of `greeting.txt`, and prints the file with a command. It asks before each. */
export async function changeGreeting(turn: Turn): Promise<void> {
  const messageId = randomUUID();
  const say = (text: string): Promise<void> =>
    turn.send({ sessionUpdate: 'agent_message', messageId, content: [{ type: 'text', text }] });
  await turn.send({
    sessionUpdate: 'agent_message_chunk',
    messageId,
    content: { type: 'text', text: 'Working on it' },
  });
  const done = (await edit(turn)) && (await print(turn));
  await say(done ? 'I changed the greeting, and checked it.' : 'I stopped, as you wished.');
}

async function edit({ folder, send, ask }: Turn): Promise<boolean> {
  const toolCallId = randomUUID();
  const path = join(folder, FILE);
  const after = 'Hello, v2\n';
  const text = `diff --git ${path} ${path}\n--- ${path}\n+++ ${path}\n@@ -1 +1 @@\n-${readFileSync(path, 'utf8')}+${after}`;
  await send({
    sessionUpdate: 'tool_call_update',
    toolCallId,
    title: `Edit ${FILE}`,
    kind: 'edit',
    content: [{ type: 'diff', changes: [{ operation: 'modify', path }], patch: { format: 'git_patch', text } }],
  });
  const allowed = await ask({
    title: 'Change the greeting?',
    subject: { type: 'tool_call', toolCall: { toolCallId } },
  });
  if (allowed) writeFileSync(path, after);
  await send({ sessionUpdate: 'tool_call_update', toolCallId, status: allowed ? 'completed' : 'cancelled' });
  return allowed;
}

async function print({ folder: cwd, send, ask }: Turn): Promise<boolean> {
  const [toolCallId, terminalId] = [randomUUID(), randomUUID()];
  const command = `cat ${FILE}`;
  await send({ sessionUpdate: 'tool_call_update', toolCallId, title: 'Check the file' });
  const allowed = await ask({
    title: 'Run a check?',
    description: 'It only reads the file.',
    subject: { type: 'command', command, cwd, toolCallId },
  });
  if (allowed) {
    const content = [{ type: 'terminal' as const, terminalId }];
    await send({ sessionUpdate: 'terminal_update', terminalId, command, cwd });
    await send({ sessionUpdate: 'tool_call_update', toolCallId, status: 'in_progress', content });
    await send({ sessionUpdate: 'terminal_output_chunk', terminalId, data: btoa('Please wait\r\n') });
    const { stdout, status } = spawnSync(command, { cwd, shell: true });
    const output = { data: stdout.toString('base64') };
    await send({ sessionUpdate: 'terminal_update', terminalId, output, exitStatus: { exitCode: status } });
  }
  await send({ sessionUpdate: 'tool_call_update', toolCallId, status: allowed ? 'completed' : 'cancelled' });
  return allowed;
}
