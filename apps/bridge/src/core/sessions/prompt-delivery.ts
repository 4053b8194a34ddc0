import { join } from 'node:path';
import type { ContentBlock } from '@flybridge/acp';
import type { EntryId, SessionState, TurnOutcome } from '@flybridge/protocol';
import { isCommand } from '../agents/slash-command.ts';
import type { RevertNotice } from '../changes/review/revert-notice.ts';
import type { Conversation } from './agent-client.ts';
import type { AgentRun } from './agent-run.ts';
import type { SessionContext } from './context.ts';
import { keepForkPoint } from './fork-points.ts';
import { promptBlocks } from './prompts/prompt-blocks.ts';
import type { Turn, TurnHook } from './turn/turn.ts';
import { type EndedTurnState, isPromptUnsent, outcomeOf } from './turn/turn-state.ts';

/** Takes the session's held prompt to the agent, with its attachments and a notice of reverts, or else puts it all back. */
export class PromptDelivery implements TurnHook {
  readonly #context: SessionContext;
  readonly #conversation: Conversation;
  readonly #run: AgentRun;
  readonly #before: Pick<SessionState, 'agentSessionId' | 'transcript'> & { heldPrompt: EntryId };
  /** A turn that fails or is cancelled may not have put the transcript into the agent's context. */
  #wasRead = false;

  constructor(context: SessionContext, conversation: Conversation, run: AgentRun, heldPrompt: EntryId) {
    const { agentSessionId, transcript } = conversation.journal.state;
    this.#context = context;
    this.#conversation = conversation;
    this.#run = run;
    this.#before = { heldPrompt, agentSessionId, transcript };
    // The agent's id is kept only from the first prompt on. Before it there is nothing to restore, and many would refuse to try.
    conversation.journal.patch({
      heldPrompt: null,
      agentSessionId: run.sessionId,
      transcript: transcript === 'accepted' ? null : transcript,
    });
  }

  async send(turn: Turn): Promise<TurnOutcome> {
    const { journal, review, transcript } = this.#conversation;
    await this.#run.jobs.noteBaseline();
    // Stored first, so that a page's resend after a crash of the bridge finds it, and it never acts twice.
    await journal.stored();
    const blocks = await this.#blocks();
    const notice = turn.isWanted && !isCommand(blocks) ? await review.takeRevertNotice() : undefined;
    if (!turn.isWanted) {
      notice?.putBack();
      return { kind: 'stopped' };
    }
    if (notice)
      transcript.marker({ tone: 'info', text: 'The agent is told what you reverted.', detail: notice.detail });
    turn.sent();
    const outcome = outcomeOf(await this.#prompt(blocks, notice));
    this.#wasRead = outcome.kind !== 'cut-short' || outcome.stopReason !== 'cancelled';
    return outcome;
  }

  end(state: EndedTurnState): void {
    const { journal } = this.#conversation;
    if (isPromptUnsent(state)) journal.patch(this.#before);
    else if (!this.#wasRead && this.#before.transcript === 'accepted') journal.patch({ transcript: 'accepted' });
  }

  async #blocks(): Promise<ContentBlock[]> {
    const { journal } = this.#conversation;
    const { id: sessionId, folder, commands } = journal.state;
    const withTranscript = this.#before.transcript === 'accepted';
    const { blocks, hasTranscript } = await promptBlocks({
      store: this.#context.store,
      sessionId,
      entryId: this.#before.heldPrompt,
      folder,
      filesFolder: join(this.#context.attachmentsFolder, sessionId),
      can: this.#run.handshake.can,
      commands,
      withTranscript,
    });
    if (withTranscript && !hasTranscript) journal.patch({ transcript: 'accepted' });
    return blocks;
  }

  async #prompt(blocks: ContentBlock[], notice: RevertNotice | undefined): Promise<string | undefined> {
    try {
      return await this.#run.prompt(notice ? [{ type: 'text', text: notice.text }, ...blocks] : blocks, (point) =>
        keepForkPoint(this.#conversation.journal, this.#before.heldPrompt, point),
      );
    } catch (error) {
      // A turn that fails may have put nothing into the agent's context.
      notice?.putBack();
      throw error;
    }
  }
}
