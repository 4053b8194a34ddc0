import { homedir } from 'node:os';
import type { AgentApi } from '@flybridge/acp';
import type { SessionState } from '@flybridge/protocol';
import { isFolder } from '../../platform/files/folders.ts';
import { withAgent } from '../agents/probe.ts';
import { agentOf, oneOffTaps, type SessionContext } from './context.ts';

export type AgentCall<T> = (api: AgentApi) => Promise<T>;

/** Starts an agent for one call, outside any session. */
export async function callAgent<T>(
  context: SessionContext,
  state: Pick<SessionState, 'agentId' | 'agentName' | 'folder'>,
  call: AgentCall<T>,
): Promise<T> {
  const options = {
    cwd: (await isFolder(state.folder)) ? state.folder : homedir(),
    timeoutSeconds: context.config.current.startTimeoutSeconds,
    acpV2: context.config.current.acpV2,
    taps: oneOffTaps(context),
    signal: context.closing,
  };
  return withAgent(await agentOf(context, state), options, call);
}
