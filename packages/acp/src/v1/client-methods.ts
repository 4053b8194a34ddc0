import type { ClientRequestResponsesByMethod } from '@agentclientprotocol/sdk';
import * as z from 'zod';
import type { Handler } from '../rpc/handler-chain.ts';
import { firstOf, onRequest } from '../rpc/match.ts';

const count = z.number().nonnegative().transform(Math.floor).nullish();
const terminal = z.object({ terminalId: z.string() });

/** The requests for files and commands, with what the client needs from their params. */
const requestParams = {
  'fs/read_text_file': z.object({ path: z.string(), line: count, limit: count }),
  'fs/write_text_file': z.object({ path: z.string(), content: z.string() }),
  'terminal/create': z.object({
    command: z.string().min(1),
    // Unlike what is only shown, what is run must be right in full.
    args: z.array(z.string()).nullish(),
    env: z.array(z.object({ name: z.string(), value: z.string() })).nullish(),
    cwd: z.string().nullish(),
    outputByteLimit: count,
  }),
  'terminal/output': terminal,
  'terminal/wait_for_exit': terminal,
  'terminal/kill': terminal,
  'terminal/release': terminal,
} satisfies Partial<Record<keyof ClientRequestResponsesByMethod, z.ZodType>>;

type ClientMethod = keyof typeof requestParams;
export type ClientParams<M extends ClientMethod> = z.infer<(typeof requestParams)[M]>;
export type ClientResult<M extends ClientMethod> = ClientRequestResponsesByMethod[M];

/** `signal` aborts when the agent withdraws the request, or the connection ends. */
export type ClientMethods = {
  [M in ClientMethod]: (params: ClientParams<M>, signal: AbortSignal) => ClientResult<M> | Promise<ClientResult<M>>;
};

export function clientMethodsHandler(methods: ClientMethods): Handler {
  const handlerFor = <M extends ClientMethod>(method: M) =>
    onRequest(method, requestParams[method] as z.ZodType as z.ZodType<ClientParams<M>>, (params, { signal }) =>
      methods[method](params, signal),
    );
  return firstOf(...(Object.keys(requestParams) as ClientMethod[]).map(handlerFor));
}
