import type { FormStep, SessionState } from '@flybridge/protocol';
import { Check, MessageCircleQuestion } from 'lucide-react';
import { type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import { watchAnswer } from '../../bridge/late-answer.ts';
import { useBridgeCommand } from '../../bridge/queries.ts';
import { saved } from '../../bridge/saved.ts';
import { Button } from '../../ui/Button.tsx';
import { useActions } from '../../workbench/actions.ts';
import { KEYS } from '../../workbench/keys.ts';
import { RequestCard } from '../../workbench/RequestCard.tsx';
import { useSteadyQuestion } from '../../workbench/use-steady-question.ts';
import { StepChoices } from './StepChoices.tsx';
import { isAnswered, NO_ANSWER, type StepAnswer, stepValues } from './step-answers.ts';
import './steps.css';

/** The chord that says yes to a permission request. Here it only leads to the question. */
const FOCUS_KEYS = KEYS.allow;

interface Progress {
  /** The question that is shown. */
  at: number;
  /** One for each question that has been shown. */
  answers: StepAnswer[];
}

interface StepsDialogProps {
  session: SessionState;
  questionId: string;
  steps: FormStep[];
}

/** Asks a form's questions one at a time. Only the last has Submit, and it is reached through the others. */
export default function StepsDialog({ session, questionId, steps }: StepsDialogProps): ReactElement | null {
  const reply = useBridgeCommand('question.reply');
  const typed = saved<Progress>('tab', `steps:${questionId}`);
  const [{ at, answers }, setProgress] = useState(() => typed.get() ?? { at: 0, answers: [NO_ANSWER] });
  const settled = useSteadyQuestion(questionId);
  const body = useRef<HTMLDivElement>(null);
  const focus = (): void => {
    const inputs = [...(body.current?.querySelectorAll('input') ?? [])];
    (inputs.find(({ checked }) => checked) ?? inputs[0])?.focus();
  };
  /** The focus follows the user from one question to the next, but a question that arrives does not take it. */
  const hasMoved = useRef(false);
  // biome-ignore lint/correctness/useExhaustiveDependencies: it is due when another question is shown
  useLayoutEffect(() => {
    if (hasMoved.current) focus();
  }, [at]);
  const disabled = !settled || reply.isPending || reply.isSuccess || session.playback !== undefined;
  useActions([
    !disabled && { name: 'Go to the question', icon: MessageCircleQuestion, shortcut: FOCUS_KEYS, run: focus },
  ]);

  const step = steps[at];
  if (!step) return null;
  const answer = answers[at] ?? NO_ANSWER;
  const isLast = at === steps.length - 1;
  const keep = (next: Progress): void => {
    setProgress(next);
    typed.set({ ...next, answers: next.answers.map((one, index) => (steps[index]?.secret ? NO_ANSWER : one)) });
  };
  const show = (index: number, given = answers): void => {
    hasMoved.current = true;
    keep({ at: index, answers: index < given.length ? given : [...given, NO_ANSWER] });
  };
  const send = (action: 'accept' | 'decline', given?: StepAnswer[]): void => {
    const values = given && stepValues(steps, given);
    const sent = reply.mutateAsync({ sessionId: session.id, questionId, action, values });
    watchAnswer(
      session.id,
      sent.then(() => typed.set(undefined)),
    );
  };
  const goOn = (given: StepAnswer[]): void => {
    // An earlier answer may have been taken back, or was a secret that a reload has lost.
    const missing = steps.findIndex(({ required }, index) => required && !isAnswered(given[index] ?? NO_ANSWER));
    if (!isLast) show(at + 1, given);
    else if (missing !== -1) show(missing, given);
    else send('accept', given);
  };
  const confirm = (): void => {
    if (!disabled && isAnswered(answer)) goOn(answers);
  };

  return (
    <RequestCard
      className="steps"
      label={`Question from ${session.agentName}`}
      title={step.question}
      count={session.questions.length}
      sending={reply.isPending}
      problem={reply.error?.message}
      actions={
        <>
          <Button look="primary" disabled={disabled || !isAnswered(answer)} onClick={confirm}>
            {isLast ? 'Submit' : 'Next'}
          </Button>
          {at > 0 && (
            <Button disabled={disabled} onClick={() => show(at - 1)}>
              Back
            </Button>
          )}
          {steps.length > 1 && !step.required && !isAnswered(answer) && (
            // The second press of a double click would skip a question that nobody has read.
            <Button
              look="quiet"
              disabled={disabled}
              onClick={({ detail }) => detail < 2 && goOn(answers.with(at, NO_ANSWER))}
            >
              {isLast ? 'Skip and submit' : 'Skip'}
            </Button>
          )}
          <Button look="quiet" className="steps-decline" disabled={disabled} onClick={() => send('decline')}>
            {steps.length > 1 ? 'Skip all' : 'Skip'}
          </Button>
        </>
      }
    >
      <div className="steps-line">
        {steps.length > 1 ? (
          <ol aria-label="Questions">
            {steps.map(({ header }, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: a question is known only by its place
              <li key={index} aria-current={index === at ? 'step' : undefined}>
                {isAnswered(answers[index] ?? NO_ANSWER) && index !== at && <Check role="img" aria-label="Answered" />}
                {header ?? `Question ${index + 1}`}
              </li>
            ))}
          </ol>
        ) : (
          <span>{step.header}</span>
        )}
        {step.multiple && <span>Choose any</span>}
        <span className="steps-keys">
          {FOCUS_KEYS.label} to answer{step.choices.length > 0 && ' by number'}
        </span>
      </div>
      <div ref={body} className="steps-body">
        <StepChoices
          key={at}
          step={step}
          answer={answer}
          takesKeys={!disabled}
          onChange={(next) => keep({ at, answers: answers.with(at, next) })}
          onConfirm={confirm}
        />
      </div>
    </RequestCard>
  );
}
