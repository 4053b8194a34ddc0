import { type Choice, countOf, type RestoreQuestion, versionId } from '@flybridge/protocol';
import { type ReactElement, useRef, useState } from 'react';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { explain } from './doubts.ts';
import { FileDiff } from './FileDiff.tsx';
import { FilePages, FileSection } from './FileSection.tsx';

export type RestoreVerb = 'Revert' | 'Undo' | 'Redo' | 'Apply';
type Answer = Choice['choice'];

/** So few files are worth showing at once. */
const OPEN_UP_TO = 3;

interface RestoreDialogProps {
  sessionId: string;
  verb: RestoreVerb;
  questions: readonly RestoreQuestion[];
  /** Undefined if the user backs out. */
  onAnswer(choices: Choice[] | undefined): void;
}

function collides({ doubts }: RestoreQuestion): boolean {
  return doubts.includes('changed-since');
}

/** What loses nothing is chosen already. An overwrite never is. */
function suggested(question: RestoreQuestion): Answer | undefined {
  return !collides(question) ? 'exact' : question.merged && 'merged';
}

function answersTo(verb: RestoreVerb, question: RestoreQuestion): [Answer, string][] {
  const merged = question.hasMarkers ? 'Keep both, between conflict markers' : `${verb}, and keep the later edits`;
  const exact = !collides(question)
    ? verb
    : verb === 'Apply'
      ? 'Take the worktree’s version'
      : 'Overwrite the later edits';
  return [
    ...(question.merged ? [['merged', merged] as [Answer, string]] : []),
    ['exact', exact],
    ['skip', 'Leave it as it is'],
  ];
}

function askFor([first, ...more]: readonly RestoreQuestion[]): string | undefined {
  return (
    first &&
    `Choose what to do with ${first.path}${more.length > 0 ? ` and ${countOf(more.length, 'more file')}` : ''}.`
  );
}

/** Asks about the files that are in doubt, and shows what each answer would write. Nothing has been written yet. */
export function RestoreDialog({ sessionId, verb, questions, onAnswer }: RestoreDialogProps): ReactElement {
  const [chosen, setChosen] = useState<ReadonlyMap<string, Answer>>(new Map());
  const answerTo = (question: RestoreQuestion): Answer | undefined => chosen.get(question.path) ?? suggested(question);
  const choices = questions.flatMap((question) => {
    const choice = answerTo(question);
    return choice ? { path: question.path, onDisk: versionId(question.onDisk), choice } : [];
  });
  const chooseAll = (answer: Answer): void => setChosen(new Map(questions.map(({ path }) => [path, answer])));
  // What needs an answer comes first, and keeps its place once it has one.
  const listed = questions.toSorted((a, b) => Number(suggested(a) !== undefined) - Number(suggested(b) !== undefined));
  const unanswered = listed.filter((question) => !answerTo(question));
  const box = useRef<HTMLDivElement>(null);
  const [hasTried, setHasTried] = useState(false);
  const submit = (): void => {
    if (unanswered.length === 0) onAnswer(choices);
    else setHasTried(true);
    box.current?.querySelector<HTMLElement>('[data-unanswered] input, .more-files button')?.focus();
  };
  const count = countOf(questions.length, 'file');
  const hasConflicts = questions.some(collides);
  return (
    <Modal
      wide
      title={
        hasConflicts
          ? `Conflicts in ${countOf(questions.filter(collides).length, 'file')}`
          : `${verb} ${count} that may not be the agent’s work?`
      }
      onClose={() => onAnswer(undefined)}
    >
      <p className="soft">
        Nothing has been written yet. Each diff shows what your choice would do, and you can undo it.
      </p>
      <div ref={box} className="file-box" data-scroller>
        <FilePages listed={listed} files={questions.length}>
          {(question) => {
            const { path, onDisk, exact, merged, doubts } = question;
            const answer = answerTo(question);
            const file = { path, before: onDisk, after: answer === 'merged' && merged ? merged : exact };
            return (
              <FileSection
                key={path}
                file={file}
                open={questions.length <= OPEN_UP_TO}
                note={
                  <div className="restore-answers" data-unanswered={answer ? undefined : true}>
                    <p>{verb === 'Apply' ? 'The main checkout has its own edits to it.' : explain(doubts)}</p>
                    {answersTo(verb, question).map(([value, name]) => (
                      <label key={value} className="tick">
                        <input
                          type="radio"
                          name={path}
                          checked={answer === value}
                          onChange={() => setChosen(new Map(chosen).set(path, value))}
                        />
                        {name}
                      </label>
                    ))}
                  </div>
                }
              >
                {answer !== 'skip' && <FileDiff sessionId={sessionId} file={file} layout="unified" />}
              </FileSection>
            );
          }}
        </FilePages>
      </div>
      <FormFooter problem={hasTried ? askFor(unanswered) : undefined}>
        {questions.length > 1 && (
          <div className="restore-all">
            <Button look="quiet" onClick={() => chooseAll('exact')}>
              {hasConflicts ? 'Overwrite all' : 'Choose all'}
            </Button>
            <Button look="quiet" onClick={() => chooseAll('skip')}>
              Leave all
            </Button>
          </div>
        )}
        <Button onClick={() => onAnswer(undefined)}>Cancel</Button>
        <Button look="primary" onClick={submit}>
          {verb}
        </Button>
      </FormFooter>
    </Modal>
  );
}
