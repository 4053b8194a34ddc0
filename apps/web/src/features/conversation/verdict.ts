import type { ToolEntry } from '@flybridge/protocol';
import { type Decision, describeDecision, isReplayId } from '@flybridge/protocol';
import { isViewer } from '../../bridge/credentials.ts';

export function verdictOf(decision: Decision, sessionId: string): string {
  return describeDecision(decision, isViewer ? 'Its owner' : isReplayId(sessionId) ? 'The user' : 'You');
}

export function endingOf({ exit }: ToolEntry): string | undefined {
  return exit?.signal ?? (typeof exit?.exitCode === 'number' ? `exit ${exit.exitCode}` : undefined);
}
