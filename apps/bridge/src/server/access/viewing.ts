import {
  type BridgeMessage,
  type Change,
  type Entry,
  type Failure,
  newSessionState,
  type Phase,
  type Question,
  type Result,
  type SessionState,
  type ViewerMethod,
} from '@flybridge/protocol';
import type { Share } from '../../store/grant.ts';

/** What the holder of a read-only link may ask, and is told. */

/** A viewer's method either names the shared session, or concerns only the viewer's own socket. */
export function isAboutSharedSession({ sessionId }: Share, params: unknown): boolean {
  const asked: { sessionId?: unknown; draft?: unknown; machine?: unknown } = Object(params);
  return (!('sessionId' in asked) || asked.sessionId === sessionId) && (asked.draft ?? asked.machine) === undefined;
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

/** A marker's detail may be the agent's log, or answers to a form. A rule is a setting, and its decision the owner's. */
function plainEntry(entry: Entry): Entry {
  if (entry.kind === 'marker') return { ...entry, detail: undefined };
  if (entry.kind === 'turn') return { ...entry, cost: undefined, changes: undefined };
  if (entry.kind !== 'tool') return entry;
  return {
    ...entry,
    decisions: entry.decisions?.map((decision) =>
      decision.by.kind === 'nobody' ? decision : { ...decision, by: { kind: 'user' } },
    ),
  };
}

function plainChange(change: Change): Change {
  if (change.op === 'patch') return { ...change, session: shownOf(change.session) };
  return change.op === 'put' ? { ...change, entry: plainEntry(change.entry) } : change;
}

const asItIs = <T>(result: T): T => result;

const FOR_VIEWER: { [M in ViewerMethod]: (result: Result<M>) => Result<M> } = {
  'bridge.ping': asItIs,
  'session.attach': asItIs,
  'session.detach': asItIs,
  'terminal.attach': asItIs,
  'terminal.detach': asItIs,
  'message.parts': asItIs,
  'entries.prompt': asItIs,
  'entry.get': plainEntry,
  'entries.window': (window) => ({ ...window, entries: window.entries.map(plainEntry) }),
  'session.find': (found) => ({ ...found, hits: found.hits.filter(({ source }) => source !== 'marker') }),
};

export function resultForViewer<M extends ViewerMethod>(method: M, result: Result<M>): Result<M> {
  return FOR_VIEWER[method](result);
}

/** Undefined for a message that is none of a viewer's business. */
export function forViewer(message: BridgeMessage): BridgeMessage | undefined {
  switch (message.type) {
    case 'view': {
      const blank = newSessionState({ id: '', agentId: '', agentName: '', folder: '', updatedAt: 0 });
      return {
        type: 'view',
        sessionId: message.sessionId,
        view: {
          ...message.view,
          entries: message.view.entries.map(plainEntry),
          session: { ...blank, ...shownOf(message.view.session) },
        },
      };
    }
    case 'batch':
      return { ...message, batch: { ...message.batch, changes: message.batch.changes.map(plainChange) } };
    case 'halted':
      return { ...message, failure: message.failure && plainFailure(message.failure) };
    case 'error':
      return message.code === 'internal' ? { ...message, message: 'The bridge failed.' } : message;
    case 'back':
      return { ...message, machine: '' };
    case 'unreadable':
      return { ...message, reason: 'This session can’t be shown.' };
    case 'result':
    case 'away':
    case 'lagged':
    case 'deleted':
    case 'heartbeat':
      return message;
    default:
      return undefined;
  }
}
