import { type Decision, describeDecision } from '@flybridge/protocol';
import { isViewer } from '../../bridge/credentials.ts';

export function verdictOf(decision: Decision): string {
  return describeDecision(decision, isViewer ? 'Its owner' : 'You');
}
