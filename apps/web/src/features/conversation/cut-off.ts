import type { SessionState } from '@flybridge/protocol';

/** Whether a restart cut the last turn off, and the agent would know what to continue. */
export function canContinue(session: SessionState): boolean {
  const { lastOutcome: last, phase, heldPrompt, can, transcript } = session;
  const cutOff =
    last?.kind === 'interrupted' ? last.by !== 'close' : last?.kind === 'failed' && last.failure.kind === 'crash';
  const forgets = transcript === 'offered' || (transcript === null && phase.name === 'stopped' && !can?.restore);
  return cutOff && !forgets && heldPrompt === null && (phase.name === 'idle' || phase.name === 'stopped');
}
