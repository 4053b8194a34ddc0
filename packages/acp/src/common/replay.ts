import * as z from 'zod';
import { withoutAddedContext, withoutCallNotes } from './added-context.ts';
import { maybe } from './lenient.ts';

/** What becomes of the history that an agent replays when its session is restored. */
export type Replay = 'drop' | 'keep' | ReplayedTurns;

export interface TurnText {
  prompt: string;
  /** All that the agent said, without its thoughts and calls. */
  answer: string;
}

export interface ReplayedTurn extends TurnText {
  /** Whether anything follows the prompt. */
  answered: boolean;
  /** Each writes one of its updates into the transcript. */
  writes: (() => void)[];
}

type Update = { sessionUpdate: string };

const SPEAKERS = new Map([
  ['user_message', 'user'],
  ['user_message_chunk', 'user'],
  ['agent_message', 'agent'],
  ['agent_message_chunk', 'agent'],
]);

const block = z.looseObject({ text: maybe(z.string()) });
const message = z.looseObject({ messageId: maybe(z.string()), content: z.union([block, z.array(block)]) });

/** A replayed update without the text that nobody said, or undefined if that was all of it. */
export function asSaid(update: Update): Update | undefined {
  const speaker = SPEAKERS.get(update.sessionUpdate);
  const content = speaker && message.safeParse(update).data?.content;
  if (!content) return update;
  const clean = speaker === 'user' ? withoutAddedContext : withoutCallNotes;
  const blocks = [content].flat().flatMap((one) => {
    const text = one.text && clean(one.text);
    return one.text && !text ? [] : { ...one, text };
  });
  const cleaned = { ...update, content: Array.isArray(content) ? blocks : blocks[0] };
  return blocks.length > 0 ? cleaned : undefined;
}

/** A history that is held back and cut into turns, so that only those that the conversation lacks are written. */
export class ReplayedTurns {
  readonly turns: ReplayedTurn[] = [];
  #promptId: string | undefined;

  add(update: Update, write: () => void): void {
    const speaker = SPEAKERS.get(update.sessionUpdate);
    const { messageId, content = [] } = message.safeParse(update).data ?? {};
    const text = [content].flat().reduce((all, one) => all + (one.text ?? ''), '');
    if (speaker === 'user') {
      const goesOn = messageId === this.#promptId && this.turns.at(-1)?.answered === false;
      if (!goesOn) this.turns.push({ prompt: '', answer: '', answered: false, writes: [] });
      this.#promptId = messageId;
    }
    const turn = this.turns.at(-1);
    if (!turn) return;
    if (speaker === 'user') turn.prompt += text;
    else if (update.sessionUpdate !== 'cursor_update') turn.answered = true;
    if (speaker === 'agent') turn.answer += text;
    turn.writes.push(write);
  }
}
