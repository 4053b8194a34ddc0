import type {
  InitializeRequest,
  InitializeResponse,
  LoginAuthRequest,
} from '@agentclientprotocol/sdk/experimental/v2/unstable';
import type { SignInMethod } from '@flybridge/protocol';
import * as z from 'zod';
import type { Adapter, SessionHost } from '../common/adapter.ts';
import { AgentApi } from '../common/agent-api.ts';
import {
  agentInfo,
  clientInfo,
  type Handshake,
  MAX_SIGN_IN_METHODS,
  rethrowRefusal,
  signInFields,
  VersionMismatch,
} from '../common/handshake.ts';
import { listOf, maybe } from '../common/lenient.ts';
import { offersSteering } from '../extensions/steering.ts';
import { V2Adapter } from './adapter.ts';

const signInMethod = z
  .object({
    methodId: z.string(),
    ...signInFields,
    // A method of any other type can't be run, and is left out.
    type: z.enum(['agent', 'terminal']),
    env: maybe(z.array(z.object({ name: z.string(), value: z.string() }))),
  })
  .transform(
    ({ methodId, type, args = [], env = [], ...rest }): SignInMethod => ({
      id: methodId,
      ...rest,
      terminal:
        type === 'terminal'
          ? { args, env: Object.fromEntries(env.map(({ name, value }) => [name, value])) }
          : undefined,
    }),
  );

const introduction = z.object({ info: agentInfo, authMethods: listOf(signInMethod, MAX_SIGN_IN_METHODS).catch([]) });

export class V2Api extends AgentApi {
  async initialize(clientVersion: string): Promise<Handshake> {
    const params: InitializeRequest = {
      protocolVersion: 2,
      info: clientInfo(clientVersion),
      capabilities: { auth: { terminal: {} }, elicitation: { form: {}, url: {} } },
    };
    const reply: Partial<InitializeResponse> = Object(
      await this.connection.requestAny('initialize', params).catch(rethrowRefusal),
    );
    if (reply.protocolVersion !== 2) throw new VersionMismatch([reply.protocolVersion]);
    // A v1 agent may give back whichever number it was sent.
    if (!reply.info && !reply.capabilities) throw new VersionMismatch([1]);
    const { info, authMethods } = introduction.parse(reply);
    const session = reply.capabilities?.session;
    const hasSessions = Boolean(session);
    return {
      acpVersion: 2,
      name: info?.name,
      version: info?.version,
      signInMethods: authMethods,
      canResume: hasSessions,
      canFork: Boolean(session?.fork),
      can: {
        image: Boolean(session?.prompt?.image),
        audio: Boolean(session?.prompt?.audio),
        embeddedContext: Boolean(session?.prompt?.embeddedContext),
        restore: hasSessions,
        load: hasSessions,
        list: hasSessions,
        close: hasSessions,
        delete: Boolean(session?.delete),
        rename: Boolean(session?.title),
        archive: Boolean(session?.archive),
        steer: offersSteering(reply),
        signOut: Array.isArray(reply.authMethods) && reply.authMethods.length > 0,
      },
      reports: { accounts: Boolean(reply.capabilities?.auth?.status), limits: Boolean(reply.capabilities?.quota) },
      takes: {
        mcp: { stdio: Boolean(session?.mcp?.stdio), http: Boolean(session?.mcp?.http), sse: false },
        additionalDirectories: Boolean(session?.additionalDirectories),
        systemPrompt: {
          append: Boolean(session?.systemPrompt),
          override: Boolean(session?.systemPrompt?.mode?.override),
        },
      },
    };
  }

  async signIn(methodId: string): Promise<void> {
    await this.connection.requestAny('auth/login', { methodId } satisfies LoginAuthRequest);
  }

  async signOut(): Promise<void> {
    await this.connection.requestAny('auth/logout', {});
  }

  adapterFor(host: SessionHost): Adapter {
    return new V2Adapter(this.connection, host);
  }
}
