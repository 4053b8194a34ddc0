import type { AgentCapabilities, ClientCapabilities } from '@agentclientprotocol/sdk/unstable';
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
import { ASKS_FOR_TERMINAL_OUTPUT } from '../extensions/reported-terminal.ts';
import { offersSteering } from '../extensions/steering.ts';
import { terminalSignInIn } from '../extensions/terminal-sign-in.ts';
import { V1Adapter } from './adapter.ts';

export const CLIENT_CAPABILITIES: ClientCapabilities = {
  fs: { readTextFile: true, writeTextFile: true },
  terminal: true,
  auth: { terminal: true },
  elicitation: { form: {}, url: {} },
  session: { compaction: {}, notices: {}, cursors: {}, configOptions: { boolean: {} } },
  subagents: {},
  plan: {},
  _meta: ASKS_FOR_TERMINAL_OUTPUT,
};

const signInMethod = z
  .object({
    id: z.string(),
    ...signInFields,
    // A method of any other type can't be run, and is left out.
    type: z.enum(['agent', 'terminal', 'env_var']).nullish(),
    env: maybe(z.record(z.string(), z.string())),
    _meta: z.unknown().optional(),
  })
  .transform(
    ({ type, args = [], env = {}, _meta: meta, ...rest }): SignInMethod => ({
      ...rest,
      ...(type === 'terminal' ? { terminal: { args, env } } : terminalSignInIn(meta)),
    }),
  );

const introduction = z.object({
  agentInfo,
  authMethods: listOf(signInMethod, MAX_SIGN_IN_METHODS).catch([]),
});

export class V1Api extends AgentApi {
  #canResume = false;

  async initialize(clientVersion: string): Promise<Handshake> {
    const reply = await this.connection
      .request('initialize', {
        protocolVersion: 1,
        clientInfo: clientInfo(clientVersion),
        clientCapabilities: CLIENT_CAPABILITIES,
      })
      .catch(rethrowRefusal);
    if (reply.protocolVersion !== 1) throw new VersionMismatch([reply.protocolVersion]);
    const capabilities: AgentCapabilities = reply.agentCapabilities ?? {};
    const {
      promptCapabilities: prompt,
      sessionCapabilities: session,
      mcpCapabilities: mcp,
      loadSession,
      auth,
    } = capabilities;
    const { agentInfo: info, authMethods } = introduction.parse(reply);
    this.#canResume = Boolean(session?.resume);
    return {
      acpVersion: 1,
      name: info?.name,
      version: info?.version,
      signInMethods: authMethods,
      canResume: this.#canResume,
      canFork: Boolean(session?.fork),
      can: {
        image: Boolean(prompt?.image),
        audio: Boolean(prompt?.audio),
        embeddedContext: Boolean(prompt?.embeddedContext),
        restore: Boolean(session?.resume || loadSession),
        load: Boolean(loadSession),
        list: Boolean(session?.list),
        close: Boolean(session?.close),
        delete: Boolean(session?.delete),
        rename: Boolean(session?.title),
        archive: Boolean(session?.archive),
        steer: offersSteering(reply),
        signOut: Boolean(auth?.logout),
      },
      reports: { accounts: Boolean(auth?.status), limits: Boolean(capabilities.quota) },
      takes: {
        mcp: { stdio: true, http: Boolean(mcp?.http), sse: Boolean(mcp?.sse) },
        additionalDirectories: Boolean(session?.additionalDirectories),
        systemPrompt: {
          append: Boolean(session?.systemPrompt),
          override: Boolean(session?.systemPrompt?.mode?.override),
        },
      },
    };
  }

  async signIn(methodId: string): Promise<void> {
    await this.connection.request('authenticate', { methodId });
  }

  async signOut(): Promise<void> {
    await this.connection.request('logout', {});
  }

  adapterFor(host: SessionHost): Adapter {
    return new V1Adapter(this.connection, host, () => this.#canResume);
  }
}
