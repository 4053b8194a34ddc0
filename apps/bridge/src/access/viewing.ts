import {
  type BridgeMessage,
  type Failure,
  type Method,
  newSessionState,
  type Phase,
  type Question,
  type SessionState,
} from '@flybridge/protocol';
import type { Share } from './grants.ts';

/** What the holder of a read-only link may ask, and is told. */

/** Each of these either names a session, or concerns only the viewer's own socket. */
const VIEWER_METHODS: ReadonlySet<string> = new Set<Method>([
  'bridge.ping',
  'session.attach',
  'session.detach',
  'session.find',
  'entries.window',
  'entry.get',
  'message.parts',
  'terminal.attach',
  'terminal.detach',
]);

export function viewerMay({ sessionId }: Share, method: string, params: unknown): boolean {
  const asked: { sessionId?: unknown; draft?: unknown } = Object(params);
  return (
    VIEWER_METHODS.has(method) &&
    (!('sessionId' in asked) || asked.sessionId === sessionId) &&
    asked.draft === undefined
  );
}

/** The agent's log and a sign-in's terminal may hold credentials. */
function plainFailure({ kind }: Failure): Failure {
  return { kind, message: 'The agent has stopped.', advice: '' };
}

function plainPhase(phase: Phase): Phase {
  if (phase.name === 'failed') return { name: 'failed', failure: plainFailure(phase.failure) };
  if (phase.name === 'signing-in') return { name: 'signing-in', method: '' };
  return phase.name === 'starting' ? { name: 'starting', since: phase.since } : phase;
}

/** That the agent waits, and not for what. */
function plainQuestion({ id }: Question): Question {
  return { kind: 'form', id, message: '', fields: [] };
}

/** A field that is not named here, a future one included, stays as in a new session. */
function shownOf(state: Partial<SessionState>): Partial<SessionState> {
  const { id, agentName, folder, draft, title, updatedAt, plan, phase, questions } = state;
  const shown = {
    id,
    agentName,
    folder,
    draft,
    title,
    updatedAt,
    plan,
    phase: phase && plainPhase(phase),
    questions: questions?.map(plainQuestion),
  };
  return Object.fromEntries(Object.entries(shown).filter(([, value]) => value !== undefined));
}

/** Undefined for a message that is none of a viewer's business. */
export function forViewer(message: BridgeMessage): BridgeMessage | undefined {
  switch (message.type) {
    case 'view': {
      const blank = newSessionState({ id: '', agentId: '', agentName: '', folder: '', updatedAt: 0 });
      return { ...message, view: { ...message.view, session: { ...blank, ...shownOf(message.view.session) } } };
    }
    case 'batch': {
      const changes = message.batch.changes.map((change) =>
        change.op === 'patch' ? { ...change, session: shownOf(change.session) } : change,
      );
      return { ...message, batch: { ...message.batch, changes } };
    }
    case 'halted':
      return { ...message, failure: message.failure && plainFailure(message.failure) };
    case 'error':
      return message.code === 'internal' ? { ...message, message: 'The bridge failed.' } : message;
    case 'result':
    case 'lagged':
    case 'deleted':
    case 'heartbeat':
      return message;
    default:
      return undefined;
  }
}
