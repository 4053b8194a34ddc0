import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';

/** The least JSON-RPC that a test agent needs. It shares nothing with the client under test, and checks nothing. */

export interface Received {
  id?: string | number;
  method?: string;
  params?: {
    sessionId?: string;
    cwd?: string;
    protocolVersion?: number;
    cursor?: string;
    value?: unknown;
    methodId?: string;
    prompt?: { text?: string }[];
  };
  result?: { terminalId?: string; outcome?: { optionId?: string } };
  error?: unknown;
}

/** A fast reader never makes us wait, so the loop is let turn this often, or a cancel would never be read. */
const MESSAGES_PER_TURN = 64;

const pending = new Map<unknown, (reply: Received) => void>();
let nextId = 0;
let sent = 0;

export const encode = (message: object): string => `${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`;

/** Resolves once standard output can take more. */
export async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
  if (++sent % MESSAGES_PER_TURN === 0) await nextTurn();
}

export const send = (message: object): Promise<void> => write(encode(message));

export function request(method: string, params: object): Promise<Received> {
  const id = nextId++;
  void send({ id, method, params });
  return new Promise((resolve) => pending.set(id, resolve));
}

/** Gives each request and notification to `handle`. */
export function listen(handle: (message: Received & { method: string }) => Promise<void>): void {
  let rest = '';
  process.stdout.on('error', () => process.exit(0));
  process.stdin.setEncoding('utf8').on('data', (chunk: string) => {
    const lines = chunk.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    for (const line of lines) {
      const message: Received = JSON.parse(line);
      if (message.method) void handle({ ...message, method: message.method });
      else pending.get(message.id)?.(message);
    }
  });
}
