import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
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

export const encode = (message: object): string => `${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`;

export interface JsonRpc {
  /** Resolves once the output can take more. */
  write(text: string): Promise<void>;
  request(method: string, params: object): Promise<Received>;
  /** Gives each request and notification to `handle`. */
  listen(handle: (message: Received & { method: string }) => Promise<void>): void;
}

export function jsonRpcOver(input: Readable, output: Writable): JsonRpc {
  const pending = new Map<unknown, (reply: Received) => void>();
  let nextId = 0;
  let sent = 0;

  async function write(text: string): Promise<void> {
    if (!output.write(text)) await once(output, 'drain');
    if (++sent % MESSAGES_PER_TURN === 0) await nextTurn();
  }

  return {
    write,
    request(method, params) {
      const id = nextId++;
      void write(encode({ id, method, params }));
      return new Promise((resolve) => pending.set(id, resolve));
    },
    listen(handle) {
      let rest = '';
      input.setEncoding('utf8').on('data', (chunk: string) => {
        const lines = chunk.split('\n');
        lines[0] = rest + lines[0];
        rest = lines.pop() ?? '';
        for (const line of lines) {
          const message: Received = JSON.parse(line);
          if (message.method) void handle({ ...message, method: message.method });
          else pending.get(message.id)?.(message);
        }
      });
    },
  };
}
