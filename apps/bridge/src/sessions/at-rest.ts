import { isBusy, Refusal, type SessionState } from '@flybridge/protocol';

/** For work that needs the files and the conversation to stand still. */
export function refuseDuringTurn(state: SessionState): void {
  if (isBusy(state)) throw new Refusal('conflict', `${state.agentName} is still at work. Wait for it, or stop it.`);
}
