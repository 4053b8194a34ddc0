import type { ClientRequestResponsesByMethod } from '@agentclientprotocol/sdk';
import type { PermissionOption } from '@flybridge/protocol';
import { z } from 'zod';
import type { Handler } from '../rpc/handler-chain.ts';
import { firstOf, onNotification, onRequest } from '../rpc/match.ts';
import { listOf, shortText } from './lenient.ts';
import { toolCallUpdate } from './tool-call.ts';

const count = z.number().nonnegative().transform(Math.floor).nullish();
const terminal = z.object({ terminalId: z.string() });

const permissionOption = z
  .object({
    optionId: z.string(),
    name: shortText(500),
    // An option of a kind that we don't know is offered, but never styled or bound to a key as the one that allows.
    kind: z.enum(['allow_once', 'allow_always', 'reject_once', 'reject_always']).catch('reject_always'),
  })
  .transform(({ optionId, ...rest }): PermissionOption => ({ id: optionId, ...rest }));

/** The requests that an agent makes of a session, with what the client needs from their params. */
const requestParams = {
  'session/request_permission': z.object({
    toolCall: toolCallUpdate,
    options: listOf(permissionOption, 50).refine((options) => options.length > 0, 'There is no option to choose'),
  }),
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

const notification = z.object({
  update: z.custom<{ sessionUpdate: string }>((value) => typeof Object(value).sessionUpdate === 'string'),
});

/** The handler for one session's messages. */
export function sessionHandler(
  onUpdate: (update: { sessionUpdate: string }) => unknown,
  methods: ClientMethods,
): Handler {
  const handlerFor = <M extends ClientMethod>(method: M) =>
    onRequest(method, requestParams[method] as z.ZodType as z.ZodType<ClientParams<M>>, (params, { signal }) =>
      methods[method](params, signal),
    );
  return firstOf(
    onNotification('session/update', notification, ({ update }) => onUpdate(update)),
    ...(Object.keys(requestParams) as ClientMethod[]).map(handlerFor),
  );
}
