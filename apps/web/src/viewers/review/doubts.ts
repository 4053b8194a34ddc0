import type { Doubt } from '@flybridge/protocol';

const DOUBTS: Record<Doubt, string> = {
  'changed-since': 'It has been edited since.',
  background: 'Uncertain: it changed while only background work was running, so it may be your own edit.',
  overlap: 'Another session was at work in this folder at the same time.',
  mixed: 'Edits that are not this session’s are mixed in.',
  interrupted: 'Flybridge was not running for part of the turn, so the change may not be the agent’s.',
  late: 'The turn began before its checkpoint. The earlier version is the last known, and may lack edits of yours.',
  moved: 'A file that no checkpoint has went away at the same time, and this may be its only copy.',
  unnamed: 'No tool call accounts for a change to this file. A command may have made it, or you.',
};

export function explain(doubts: readonly Doubt[]): string {
  // After a crash or between turns, no call could account for anything.
  const told = doubts.filter(
    (doubt) => doubt !== 'unnamed' || !(doubts.includes('interrupted') || doubts.includes('background')),
  );
  return Object.entries(DOUBTS)
    .flatMap(([doubt, text]) => (told.includes(doubt as Doubt) ? text : []))
    .join(' ');
}
