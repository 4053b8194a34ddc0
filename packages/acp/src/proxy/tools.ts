import { randomUUID } from 'node:crypto';
import * as z from 'zod';
import { MCP_MESSAGE, META, SESSION_OPENERS, STATELESS_MCP } from '../mcp/names.ts';
import { ErrorCode, ProtocolError } from '../rpc/errors.ts';
import { recordOf } from '../rpc/message.ts';
import type { AcpProxy } from './proxy.ts';
import type { Peers, RequestContext } from './types.ts';

export interface ToolContext extends Peers {
  /** The session that the server was given to. */
  sessionId: string;
  cwd: string;
  /** Aborts when the agent gives up on the call, or the turn is cancelled. */
  signal: AbortSignal;
  /** Tells the agent that the call is alive, if it has asked to hear that. Some then wait longer. */
  progress(message: string): void;
}

export interface Tool<Input = never> {
  description: string;
  /** The JSON Schema of an object. Input that breaks it never reaches `run`. */
  inputSchema?: object;
  /** MCP's hints, such as `readOnlyHint`. */
  annotations?: object;
  /** The model gets the text that it returns, any other value as JSON, or the message of what it throws. */
  run(input: Input, context: ToolContext): unknown;
}

interface Session {
  cwd: string;
  sessionId: string;
  calls: Set<AbortController>;
}

const ANY_OBJECT = { type: 'object', properties: {} };

/** The server offers the same for as long as it runs, but a later run may not. */
const UNCACHED = { ttlMs: 0, cacheScope: 'private' };

/** Gives each session an MCP server named `name`, which is reached over the ACP connection. */
export function provideTools(proxy: AcpProxy, name: string, tools: Record<string, Tool>): void {
  const sessions = new Map<unknown, Session>();
  const sessionsNamed = (params: unknown): [unknown, Session][] =>
    [...sessions].filter(([, { sessionId }]) => sessionId === recordOf(params).sessionId);

  for (const method of SESSION_OPENERS) {
    proxy.onRequest('client', method, async (params, { next }) => {
      const { cwd, sessionId = '', mcpServers } = recordOf(params);
      // Some agents connect before they tell the session's id, so each session gets a server of its own.
      const serverId = randomUUID();
      const session: Session = { cwd: String(cwd), sessionId: String(sessionId), calls: new Set() };
      sessions.set(serverId, session);
      const servers = [...(Array.isArray(mcpServers) ? mcpServers : []), { type: 'acp', name, serverId }];
      const reply = await next({ ...recordOf(params), mcpServers: servers }).catch((error: unknown) => {
        sessions.delete(serverId);
        throw error;
      });
      session.sessionId = String(recordOf(reply).sessionId ?? sessionId);
      return reply;
    });
  }
  proxy.onNotification('client', 'session/cancel', (params, { next }) => {
    next();
    for (const [, { calls }] of sessionsNamed(params)) for (const call of calls) call.abort();
  });
  proxy.onRequest('client', 'session/close', async (params, { next }) => {
    const reply = await next();
    for (const [serverId] of sessionsNamed(params)) sessions.delete(serverId);
    return reply;
  });

  const answer = toolServer(name, tools);
  proxy.onRequest('agent', MCP_MESSAGE as string, (params, context) => {
    const session = sessions.get(recordOf(params).serverId);
    if (!session) return context.next();
    context.release();
    return answer(recordOf(params), session, context);
  });
}

type Answer = (
  envelope: Record<string, unknown>,
  session: Session,
  context: RequestContext<unknown, unknown>,
) => Promise<object>;

function toolServer(name: string, tools: Record<string, Tool>): Answer {
  const listed = Object.entries(tools).map(([toolName, { description, inputSchema = ANY_OBJECT, annotations }]) => ({
    name: toolName,
    description,
    inputSchema,
    annotations,
  }));
  const checks = new Map(listed.map((tool) => [tool.name, z.fromJSONSchema(tool.inputSchema as never)]));
  const complete = (result: object): object => ({
    result: { ...result, resultType: 'complete', _meta: { [META.serverInfo]: { name, version: '1' } } },
  });

  return async ({ serverId, requestId, method, params }, { cwd, sessionId, calls }, { request, notify, signal }) => {
    if (method === 'server/discover')
      return complete({ supportedVersions: [STATELESS_MCP], capabilities: { tools: {} }, ...UNCACHED });
    if (method === 'tools/list') return complete({ tools: listed, ...UNCACHED });
    if (method !== 'tools/call')
      return { error: { code: ErrorCode.methodNotFound, message: `Method not found: ${method}` } };

    const { name: toolName, arguments: input = {}, _meta } = recordOf(params);
    const checked = checks.get(String(toolName))?.safeParse(input);
    const tool = tools[String(toolName)];
    if (!checked || !tool) return { error: { code: ErrorCode.invalidParams, message: `There is no tool ${toolName}` } };

    const { progressToken } = recordOf(_meta);
    let steps = 0;
    const progress = (message: string): void => {
      const inner = { method: 'notifications/progress', params: { progressToken, progress: ++steps, message } };
      if (progressToken !== undefined) notify('agent', MCP_MESSAGE as string, { serverId, requestId, ...inner });
    };
    const call = new AbortController();
    calls.add(call);
    try {
      if (!checked.success) throw new Error(`Invalid input: ${z.prettifyError(checked.error)}`);
      const context = { request, notify, cwd, sessionId, progress, signal: AbortSignal.any([signal, call.signal]) };
      return complete({ content: contentOf(await tool.run(checked.data as never, context)) });
    } catch (error) {
      return complete({ content: [{ type: 'text', text: ProtocolError.from(error).message }], isError: true });
    } finally {
      calls.delete(call);
    }
  };
}

function contentOf(returned: unknown): object[] {
  const text = typeof returned === 'object' ? JSON.stringify(returned) : returned?.toString();
  return text === undefined ? [] : [{ type: 'text', text }];
}
