import type {
  AgentNotificationParamsByMethod,
  AgentRequestParamsByMethod,
  AgentRequestResponsesByMethod,
  ClientNotificationParamsByMethod,
  ClientRequestParamsByMethod,
  ClientRequestResponsesByMethod,
} from '@agentclientprotocol/sdk';

/** A proxy's two peers. Other proxies may stand between it and either. */
export type Side = 'client' | 'agent';

type Other<S extends Side> = S extends 'client' ? 'agent' : 'client';

/** What each side sends, in ACP v1. */
interface Sends {
  client: {
    request: AgentRequestParamsByMethod;
    result: AgentRequestResponsesByMethod;
    notification: AgentNotificationParamsByMethod;
  };
  agent: {
    request: ClientRequestParamsByMethod;
    result: ClientRequestResponsesByMethod;
    notification: ClientNotificationParamsByMethod;
  };
}

/** Unknown for a method that the schema lacks. */
export type Shape<From extends Side, Part extends keyof Sends[Side], Method> = Method extends keyof Sends[From][Part]
  ? Sends[From][Part][Method]
  : unknown;

/** For messages of the proxy's own. It may be kept, and used after the handler has returned. */
export interface Peers {
  request<To extends Side, Method extends string>(
    to: To,
    method: Method,
    params: Shape<Other<To>, 'request', Method>,
    signal?: AbortSignal,
  ): Promise<Shape<Other<To>, 'result', Method>>;
  notify<To extends Side, Method extends string>(
    to: To,
    method: Method,
    params: Shape<Other<To>, 'notification', Method>,
  ): void;
}

export interface RequestContext<Params, Result> extends Peers {
  /** Passes the request on, changed or as it came, and resolves with its reply. */
  next(params?: Params): Promise<Result>;
  /** Aborts when the sender withdraws the request. What was passed on is withdrawn with it. */
  signal: AbortSignal;
  /** Lets the sender's later messages go on, while the handler works on an answer of its own. */
  release(): void;
}

export interface NotificationContext<Params> extends Peers {
  /** Passes the notification on, changed or as it came. Without a call it goes no further. */
  next(params?: Params): void;
}

/** What it returns or throws is the reply. `Own` keeps the literal types in an answer of its own. */
export type RequestHandler<Params, Result, Own = Result> = (
  params: Params,
  context: RequestContext<Params, Result>,
) => Own | Promise<Own> | Promise<Result>;

export type NotificationHandler<Params> = (params: Params, context: NotificationContext<Params>) => unknown;
