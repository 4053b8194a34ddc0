import type { Journal } from '../journal/journal.ts';
import type { AgentRun } from './agent-run.ts';

/** Asks an agent for what it has not told by itself. The answers are only shown, so nothing waits for them or fails with them. */
export function askAccountStatus({ api, handshake }: AgentRun, journal: Journal, signal: AbortSignal): void {
  const ask = (field: 'accounts' | 'limits'): void => {
    if (!handshake.reports[field] || journal.state[field] !== null) return;
    api[field]().then(
      (answer) => signal.aborted || journal.patch({ [field]: answer }),
      () => {},
    );
  };
  ask('accounts');
  ask('limits');
}
