import type { Doubt } from '@flybridge/protocol';

const DOUBTS: Record<Doubt, string> = {
  'changed-since': 'It has been edited since.',
  overlap: 'Another session was at work in this folder at the same time.',
  mixed: 'Edits that are not this session’s are mixed in.',
  interrupted: 'Flybridge was not running for part of the turn, so the change may not be the agent’s.',
  unnamed: 'No tool call named this file. A command may have changed it, or you.',
};

export function explain(doubts: readonly Doubt[]): string {
  return Object.entries(DOUBTS)
    .flatMap(([doubt, text]) => (doubts.includes(doubt as Doubt) ? text : []))
    .join(' ');
}
