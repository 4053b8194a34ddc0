import type { Choice, RestoreOutcome, RestoreQuestion } from '@flybridge/protocol';
import { type ReactNode, useState } from 'react';
import { RestoreDialog, type RestoreVerb } from './RestoreDialog.tsx';

/** Names that fit a notice. */
const NAMED_FILES = 5;

export interface Restore {
  /** Repeats the request with the user's answers until it has no questions. Undefined if they back out. */
  run(verb: RestoreVerb, request: (choices: Choice[]) => Promise<RestoreOutcome>): Promise<RestoreOutcome | undefined>;
  dialog: ReactNode;
}

interface Asking {
  verb: RestoreVerb;
  questions: RestoreQuestion[];
  onAnswer(choices: Choice[] | undefined): void;
}

/** For the commands that write files, and ask first where that could lose something. */
export function useRestore(sessionId: string): Restore {
  const [asking, setAsking] = useState<Asking>();
  return {
    dialog: asking && <RestoreDialog sessionId={sessionId} {...asking} />,
    async run(verb, request) {
      const choices = new Map<string, Choice>();
      for (;;) {
        const outcome = await request([...choices.values()]);
        if (outcome.questions.length === 0) return outcome;
        const answers = await new Promise<Choice[] | undefined>((onAnswer) =>
          setAsking({ verb, questions: outcome.questions, onAnswer }),
        );
        setAsking(undefined);
        if (!answers) return undefined;
        for (const answer of answers) choices.set(answer.path, answer);
      }
    },
  };
}

/** What a command left undone, if anything. */
export function leftUndone({ unknown, failures }: RestoreOutcome): string | undefined {
  const some = (all: string[], glue: string): string =>
    all.slice(0, NAMED_FILES).join(glue) +
    (all.length > NAMED_FILES ? `${glue}and ${all.length - NAMED_FILES} more` : '');
  const lines = [
    unknown.length > 0 && `Not written, since no checkpoint has the bytes: ${some(unknown, ', ')}.`,
    some(failures, '\n'),
  ];
  return lines.filter(Boolean).join('\n') || undefined;
}
