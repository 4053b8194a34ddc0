import { type OptionValues, valuesOf } from '@flybridge/protocol';
import type { AgentDefinition } from '../../config/agent-definition.ts';
import { failureOf } from '../agents/failures.ts';
import { forkRefusedMarker, lostContextMarker, MARKERS } from '../journal/markers.ts';
import type { Conversation } from './agent-client.ts';
import type { AgentRun } from './agent-run.ts';
import { restoreAndCatchUp } from './catch-up.ts';
import type { SessionContext } from './context.ts';
import { applyOptions, recallOptions } from './option-memory.ts';
import { sessionSetup } from './session-setup.ts';

export interface OpeningChoices {
  /** Don't ask the agent to restore its context. */
  afresh?: boolean;
  /** Have it replay its history, even if nothing suggests that the session has gone on elsewhere. */
  catchUp?: boolean;
  /** What the user had picked in a draft that this one replaces. */
  picked?: OptionValues;
}

interface Opening extends OpeningChoices {
  context: SessionContext;
  conversation: Conversation;
  agent: AgentDefinition;
  run: AgentRun;
  signal: AbortSignal;
}

/** Gives an initialized agent its session: a new one, or its earlier one back, with the settings that it had. */
export async function openSession({
  context,
  conversation,
  agent,
  run,
  afresh,
  catchUp = false,
  picked,
  signal,
}: Opening): Promise<void> {
  const { journal, transcript } = conversation;
  const { agentSessionId: earlier, importing, options, folder, agentId, fork } = journal.state;
  const { can } = run.handshake;
  const { params, leftOut } = await sessionSetup(folder, run.handshake, context.config.current.extras, agent.extras);
  const wanted =
    options.length > 0 || earlier !== null
      ? valuesOf(options)
      : (picked ?? (await recallOptions(context.store, agentId)));
  signal.throwIfAborted();
  // The stored options are the only record of the user's choices, so the agent's defaults must not replace them.
  run.options.hold();

  const restores = earlier !== null && can.restore && !afresh;
  if (restores && importing) {
    // An import that broke off has left part of the history, which is about to come again.
    journal.removeAllEntries();
    await run.restoreSession(earlier, params, can.load ? 'keep' : 'drop');
    signal.throwIfAborted();
    transcript.abandonOpen();
    if (!can.load) transcript.marker(MARKERS.noHistory);
  } else if (restores) {
    const { store } = context;
    await restoreAndCatchUp({ store, conversation, run, agentSessionId: earlier, params, catchUp, signal });
    signal.throwIfAborted();
  } else if (earlier === null && fork && !afresh) {
    await run.newSession(params, fork).catch(async (error: unknown) => {
      if (failureOf(error).kind !== 'start' || run.connection.closed.aborted) throw error;
      await run.newSession(params);
      transcript.marker(forkRefusedMarker(failureOf(error).message));
      journal.patch({ fork: null, transcript: 'accepted' });
    });
    signal.throwIfAborted();
  } else {
    await run.newSession(params);
    signal.throwIfAborted();
    const lost = earlier ?? fork?.agentSessionId;
    if (lost !== undefined) {
      transcript.marker(lostContextMarker(lost));
      journal.patch({
        agentSessionId: null,
        fork: null,
        usage: null,
        transcript: journal.state.transcript ?? 'offered',
      });
    }
  }
  journal.patch({ importing: false });
  if (leftOut) transcript.notice(leftOut);
  await applyOptions(run, wanted, transcript);
  signal.throwIfAborted();
}
