import type { TurnText } from '@flybridge/acp';
import { diffArrays } from 'diff';

/**
 * The index in the agent's history of the first turn that came after all of ours. The two share no ids, and an agent adds to
 * prompts and leaves out commands and cancelled turns, so they are aligned by their text.
 */
export function firstNewTurn(ours: readonly TurnText[], theirs: readonly TurnText[]): number {
  const [known, replayed] = [ours.map(squeezed), theirs.map(squeezed)];
  const seen = { known: 0, replayed: 0 };
  let shared = { known: 0, replayed: 0 };
  for (const { added, removed, count } of diffArrays(known, replayed, { comparator: isSameTurn })) {
    if (!added) seen.known += count;
    if (!removed) seen.replayed += count;
    if (!added && !removed) shared = { ...seen };
  }
  // What an agent told itself, to wake up or after a compaction, begins a turn for it but not in our conversation.
  const lastAnswers = known.slice(shared.known - 1).map(({ answer }) => answer);
  let unexplained = lastAnswers.join('').replace(replayed[shared.replayed - 1]?.answer ?? '', '');
  let first = shared.replayed;
  for (const { answer } of replayed.slice(first)) {
    if (!answer || !unexplained.includes(answer)) break;
    unexplained = unexplained.replace(answer, '');
    first++;
  }
  return first;
}

function isSameTurn(known: TurnText, replayed: TurnText): boolean {
  return (
    (known.prompt !== '' && replayed.prompt.includes(known.prompt)) ||
    (known.answer !== '' && replayed.answer === known.answer)
  );
}

function squeezed({ prompt, answer }: TurnText): TurnText {
  return { prompt: prompt.replace(/\s+/g, ''), answer: answer.replace(/\s+/g, '') };
}
