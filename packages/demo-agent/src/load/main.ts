import { randomUUID } from 'node:crypto';
import { listen, type Received, send } from '../stdio.ts';
import { runLoad, type Turn } from './loads.ts';

/**
 * An agent that makes a deterministic load, for measuring clients. It touches no file of the project. The prompt picks:
 *
 *   stream N        one message in N chunks of 20 characters of Markdown
 *   paced N RATE    the same, at RATE chunks a second
 *   fence N         one code block in N such chunks
 *   tools N         N tool calls with about 1 kB of output; every tenth has a diff
 *   diff N          one edit of a file of N lines
 *   run N           the command `./flood N`, in a terminal of the client's
 *   ask             one permission request, then "OUTCOME <optionId>"
 *
 * Every turn, cancelled or not, ends with the chunk "END-OF-STREAM <n>", where n counts the session's turns.
 */

const sessions = new Map<string, { cwd: string; turns: number; running?: AbortController }>();

async function prompt({ sessionId = '', prompt: blocks = [] }: NonNullable<Received['params']>): Promise<object> {
  const session = sessions.get(sessionId);
  if (!session) return { error: { code: -32002, message: `Unknown session: ${sessionId}` } };
  if (session.running) return { error: { code: -32600, message: 'A turn is already running' } };
  session.running = new AbortController();
  const turn: Turn = {
    sessionId,
    cwd: session.cwd,
    number: ++session.turns,
    signal: session.running.signal,
    update: (update) => send({ method: 'session/update', params: { sessionId, update } }),
    say: (text) => turn.update({ sessionUpdate: 'agent_message_chunk', content: { type: 'text', text } }),
  };
  await runLoad(turn, blocks.map((block) => block.text ?? '').join('\n'));
  await turn.say(`\n\nEND-OF-STREAM ${turn.number}`);
  session.running = undefined;
  return { result: { stopReason: turn.signal.aborted ? 'cancelled' : 'end_turn' } };
}

async function answer(method: string, params: NonNullable<Received['params']>): Promise<object> {
  switch (method) {
    case 'initialize':
      return {
        result: { protocolVersion: 1, agentInfo: { name: 'load-agent', title: 'Load agent', version: '1.0.0' } },
      };
    case 'session/new': {
      const sessionId = randomUUID();
      sessions.set(sessionId, { cwd: params.cwd ?? '/', turns: 0 });
      return { result: { sessionId } };
    }
    case 'session/prompt':
      return prompt(params);
    default:
      return { error: { code: -32601, message: `Method not found: ${method}` } };
  }
}

listen(async ({ id, method, params = {} }) => {
  if (method === 'session/cancel') sessions.get(params.sessionId ?? '')?.running?.abort();
  else if (id !== undefined) await send({ id, ...(await answer(method, params)) });
});
process.stdin.on('end', () => process.exit(0));
