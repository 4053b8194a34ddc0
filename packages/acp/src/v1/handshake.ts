import type { AgentCapabilities, ClientCapabilities } from '@agentclientprotocol/sdk/unstable';
import type { Abilities, SignInMethod } from '@flybridge/protocol';
import { z } from 'zod';
import type { AgentConnection } from '../agent-connection.ts';
import { listOf, maybe, shortText } from './lenient.ts';

export const PROTOCOL_VERSION = 1;

export const CLIENT_CAPABILITIES: ClientCapabilities = {
  fs: { readTextFile: true, writeTextFile: true },
  terminal: true,
  auth: { terminal: true },
  elicitation: { form: {}, url: {} },
  session: { compaction: {}, notices: {}, cursors: {}, configOptions: { boolean: {} } },
  subagents: {},
  plan: {},
  // Asks agents that run commands themselves to report the output as a terminal's, not as Markdown.
  _meta: { terminal_output: true },
};

/** What an agent says of itself. */
export interface Handshake {
  protocolVersion: unknown;
  name: string | undefined;
  version: string | undefined;
  capabilities: AgentCapabilities;
  can: Abilities;
  signInMethods: SignInMethod[];
}

const signInMethod = z
  .object({
    id: z.string(),
    name: shortText(200),
    description: maybe(shortText(1_000)),
    // A method of any other type can't be run, and is left out.
    type: z.enum(['agent', 'terminal', 'env_var']).nullish(),
    args: maybe(z.array(z.string())),
    env: maybe(z.record(z.string(), z.string())),
  })
  .transform(
    ({ type, args = [], env = {}, ...rest }): SignInMethod => ({
      ...rest,
      terminal: type === 'terminal' ? { args, env } : undefined,
    }),
  );

const introduction = z.object({
  agentInfo: maybe(z.object({ name: maybe(shortText(200)), version: maybe(shortText(100)) })),
  authMethods: listOf(signInMethod, 20).catch([]),
});

export async function shakeHands(connection: AgentConnection, clientVersion: string): Promise<Handshake> {
  const reply = await connection.request('initialize', {
    protocolVersion: PROTOCOL_VERSION,
    clientInfo: { name: 'flybridge', title: 'Flybridge', version: clientVersion },
    clientCapabilities: CLIENT_CAPABILITIES,
  });
  const capabilities: AgentCapabilities = reply.agentCapabilities ?? {};
  const { promptCapabilities: prompt, sessionCapabilities: session, loadSession, auth } = capabilities;
  const { agentInfo, authMethods } = introduction.parse(reply);
  return {
    protocolVersion: reply.protocolVersion,
    name: agentInfo?.name,
    version: agentInfo?.version,
    capabilities,
    signInMethods: authMethods,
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
      signOut: Boolean(auth?.logout),
    },
  };
}
