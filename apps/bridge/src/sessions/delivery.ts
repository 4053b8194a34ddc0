import { join } from 'node:path';
import type { ContentBlock } from '@flybridge/acp';
import type { Abilities, EntryId, ForkPoint } from '@flybridge/protocol';
import type { News } from '../review/telling.ts';
import type { PromptWork } from './agent-run.ts';
import type { SessionContext } from './context.ts';
import { keepForkPoint } from './fork-points.ts';
import { promptBlocks } from './prompt-blocks.ts';
import type { Session } from './session.ts';
import { isCommand } from './slash-command.ts';

export interface DeliveryOptions {
  context: SessionContext;
  session: Session;
  entryId: EntryId;
  can: Abilities;
  withTranscript: boolean;
  /** False once the turn is being stopped, or its agent has gone. */
  isWanted(): boolean;
  onComposed(): void;
}

/** All that is done around one prompt: the worktree's set-up, the checkpoints, and telling the agent of reverts. */
export class Delivery implements PromptWork {
  readonly #options: DeliveryOptions;
  #endTurn: (() => Promise<void>) | undefined;
  #news: News | undefined;

  constructor(options: DeliveryOptions) {
    this.#options = options;
  }

  readonly compose = async (): Promise<ContentBlock[]> => {
    const { context, session, entryId, can, withTranscript, isWanted, onComposed } = this.#options;
    const { journal, review, transcript, worktreeCommands } = session;
    const { id: sessionId, folder } = journal.state;
    if (isWanted()) await worktreeCommands.beforeTurn();
    if (isWanted()) this.#endTurn = await review.beginTurn(entryId);
    // Stored first, so that a page's resend after a crash of the bridge finds it, and it never acts twice.
    await journal.stored();
    const filesFolder = join(context.attachmentsFolder, sessionId);
    const { blocks, hasTranscript } = await promptBlocks({
      store: context.store,
      sessionId,
      entryId,
      folder,
      filesFolder,
      can,
      commands: journal.state.commands,
      withTranscript,
    });
    if (withTranscript && !hasTranscript) journal.patch({ transcript: 'accepted' });
    if (isWanted() && !isCommand(blocks)) this.#news = await review.takeNews();
    onComposed();
    if (!this.#news) return blocks;
    transcript.marker({ tone: 'info', text: 'The agent is told what you reverted.', detail: this.#news.detail });
    return [{ type: 'text', text: this.#news.text }, ...blocks];
  };

  readonly settle = async (): Promise<void> => this.#endTurn?.();

  readonly onForkPoint = (point: ForkPoint | undefined): void =>
    keepForkPoint(this.#options.session.journal, this.#options.entryId, point);

  /** A turn that fails may have put nothing into the agent's context. */
  failed(): void {
    this.#news?.putBack();
  }
}
