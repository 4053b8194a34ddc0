import { type AcpVersion, type AgentApi, type Handshake, VersionMismatch } from '@flybridge/acp';
import { installation } from '../../platform/installation.ts';
import { cannotStart } from './failures.ts';

/** One start of an agent, up to its handshake. */
export interface Attempt<T> {
  initialize(): Promise<T>;
  /** Resolves when its process has gone. */
  discard(): Promise<void>;
}

export interface Negotiation {
  agentName: string;
  offersV2: boolean;
  /** Once it has aborted, no further process is started. */
  signal: AbortSignal;
}

export function shakeHands(api: AgentApi): Promise<Handshake> {
  return api.initialize(installation.version);
}

/**
 * Starts an agent in the newest version of ACP that both sides speak. One that does not take v2, whether it answers with v1,
 * fails or exits, is started again. A connection is initialized only once, and v2's request has none of v1's capabilities, so
 * the first process would believe that we offer no files, terminals or sign-in.
 */
export async function negotiate<T>(
  { agentName, offersV2, signal }: Negotiation,
  start: (version: AcpVersion) => Attempt<T>,
): Promise<T> {
  let v2Error: unknown;
  if (offersV2) {
    const attempt = start(2);
    try {
      return await attempt.initialize();
    } catch (error) {
      if (signal.aborted) throw error;
      v2Error = error;
      await attempt.discard();
      if (signal.aborted) throw error;
    }
  }
  try {
    return await start(1).initialize();
  } catch (error) {
    if (!(error instanceof VersionMismatch)) throw error;
    const { versions } = error;
    // It needs v2, so what went wrong with that is the reason.
    if (offersV2 && versions.includes(2) && !(v2Error instanceof VersionMismatch)) throw v2Error;
    const theirs = versions.length > 0 ? `version ${versions.join(' or ')}` : 'another version';
    throw cannotStart(
      `${agentName} speaks ${theirs} of ACP, and Flybridge speaks version ${offersV2 ? '1 or 2' : '1'}.`,
      versions.includes(2) && !offersV2
        ? 'Turn on ACP v2 for it in Settings, or set acpV2 in the config file, then restart.'
        : 'Update whichever is older, then restart.',
    );
  }
}
