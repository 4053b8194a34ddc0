import { ReplayedTurns, type SessionSetup, type TurnText, withoutAddedContext } from '@flybridge/acp';
import type { MessageEntry } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { log } from '../../platform/log.ts';
import type { Store } from '../../store/store.ts';
import { allEntries } from '../journal/all-entries.ts';
import { MARKERS } from '../journal/markers.ts';
import type { Conversation } from './agent-client.ts';
import type { AgentRun } from './agent-run.ts';
import { firstNewTurn } from './new-turns.ts';

/** Restoring a session that may have gone on elsewhere, such as in its agent's own terminal interface. */

export interface Restoring {
  store: Store;
  conversation: Conversation;
  run: AgentRun;
  agentSessionId: string;
  params: SessionSetup;
  /** The user has asked for the agent's history to be looked at. */
  catchUp: boolean;
  signal: AbortSignal;
}

/** Gives the agent its context back, and adds the turns that only the agent has. */
export async function restoreAndCatchUp(restoring: Restoring): Promise<void> {
  const { store, conversation, run, agentSessionId, params, catchUp, signal } = restoring;
  const { journal, transcript } = conversation;
  const { can, canResume, canFork } = run.handshake;
  await journal.stored();
  if (!can.load || !(catchUp || !canResume || (await isListedAsNewer(restoring)))) {
    // Agents announce the cursor before the next prompt only once they have replayed the message that it is anchored to.
    return run.restoreSession(agentSessionId, params, can.load && canFork ? new ReplayedTurns() : 'drop');
  }

  const known = await knownTurns(store, conversation);
  const replay = new ReplayedTurns();
  await run.restoreSession(agentSessionId, params, replay);
  const answered = replay.turns.slice(firstNewTurn(known, replay.turns)).filter((turn) => turn.answered);
  if (answered.length === 0) return;

  const held = await heldParts(store, conversation);
  signal.throwIfAborted();
  transcript.marker(MARKERS.wentOnOutside);
  for (const write of answered.flatMap((turn) => turn.writes)) {
    try {
      write();
    } catch (error) {
      log.warn(`Ignored a replayed update from ${journal.state.agentName}: ${messageOf(error).slice(0, 300)}`);
    }
  }
  transcript.abandonOpen();
  // What those turns have cost must not be charged to the next one.
  transcript.usage.forgetCost();
  const { usage } = journal.state;
  if (usage?.cost) journal.patch({ usage: { ...usage, cost: undefined } });
  // The prompt that started the agent is in the conversation already, and belongs after these turns.
  if (held.length === 0 || held[0]?.id !== journal.state.heldPrompt) return;
  for (const { id } of held) journal.change({ op: 'remove', id });
  const attachments = held.flatMap((part) => part.attachments ?? []);
  journal.patch({ heldPrompt: transcript.prompt(held.map((part) => part.text).join(''), attachments) });
}

/** Resuming is quicker than a replay, which is so asked for only if the agent has been active after our last entry. */
async function isListedAsNewer({ store, conversation, run, agentSessionId, params }: Restoring): Promise<boolean> {
  if (!run.handshake.can.list) return false;
  const { id, heldPrompt } = conversation.journal.state;
  const view = await store.view(id, heldPrompt === null ? { at: 'end' } : { at: 'before', id: heldPrompt });
  const last = view?.entries.findLast(({ kind }) => kind !== 'marker' && kind !== 'turn');
  // An agent that can't list may still restore.
  const listed = await run.api.list(params.cwd).catch(() => []);
  return (listed.find((session) => session.agentSessionId === agentSessionId)?.updatedAt ?? 0) > (last?.at ?? 0);
}

async function knownTurns(store: Store, { journal }: Conversation): Promise<TurnText[]> {
  const turns: TurnText[] = [];
  for await (const entry of allEntries(store, journal.state.id)) {
    if (entry.id === journal.state.heldPrompt) break;
    if (entry.kind !== 'message' || entry.parent !== undefined || entry.role === 'thought') continue;
    if (entry.role === 'user' && !entry.partOf) turns.push({ prompt: '', answer: '' });
    const turn = turns.at(-1);
    if (turn) turn[entry.role === 'user' ? 'prompt' : 'answer'] += entry.text;
  }
  return turns.map(({ prompt, answer }) => ({ prompt: withoutAddedContext(prompt), answer }));
}

async function heldParts(store: Store, { journal }: Conversation): Promise<MessageEntry[]> {
  await journal.stored();
  const { id, heldPrompt } = journal.state;
  return heldPrompt === null
    ? []
    : (await store.messageParts(id, heldPrompt)).filter((part) => part.kind === 'message');
}
