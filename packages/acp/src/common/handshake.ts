import type { Abilities, SignInMethod } from '@flybridge/protocol';
import * as z from 'zod';
import { ProtocolError } from '../rpc/errors.ts';
import { listOf, maybe, shortText } from './lenient.ts';

export type AcpVersion = 1 | 2;

const UNSUPPORTED_VERSION = -32022;

/** Each is a button on the page. Agents have a handful. */
export const MAX_SIGN_IN_METHODS = 20;

/** What an agent says of itself. */
export interface Handshake {
  acpVersion: AcpVersion;
  name: string | undefined;
  version: string | undefined;
  can: Abilities;
  /** It can restore a session without replaying its history. */
  canResume: boolean;
  canFork: boolean;
  /** What it can be asked about its account. */
  reports: Record<'accounts' | 'limits', boolean>;
  /** What it can be given when a session is opened. */
  takes: {
    mcp: Record<'stdio' | 'http' | 'sse', boolean>;
    additionalDirectories: boolean;
    systemPrompt: Record<'append' | 'override', boolean>;
  };
  signInMethods: SignInMethod[];
}

/** The agent does not speak the version that it was offered. */
export class VersionMismatch extends Error {
  /** Those that it says it speaks, if it does say. */
  readonly versions: number[];

  constructor(versions: unknown) {
    super('The agent speaks another version of ACP');
    this.versions = listOf(z.number(), 10).catch([]).parse(versions);
  }
}

export function clientInfo(version: string): { name: string; title: string; version: string } {
  return { name: 'flybridge', title: 'Flybridge', version };
}

export const agentInfo = maybe(z.object({ name: maybe(shortText(200)), version: maybe(shortText(100)) }));

/** The fields of a sign-in method that both versions spell alike. */
export const signInFields = {
  name: shortText(200),
  description: maybe(shortText(1_000)),
  args: maybe(z.array(z.string())),
};

/** Throws an error in answer to `initialize` again, as a VersionMismatch if it is one. */
export function rethrowRefusal(error: unknown): never {
  const isMismatch = error instanceof ProtocolError && error.code === UNSUPPORTED_VERSION;
  throw isMismatch ? new VersionMismatch(Object(error.data).supported) : error;
}
