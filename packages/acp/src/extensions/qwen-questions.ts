import type { RequestPermissionResponse } from '@agentclientprotocol/sdk';
import {
  answerTo,
  type Elicitation,
  type FormField,
  type FormStep,
  type FormValue,
  type PermissionOption,
} from '@flybridge/protocol';
import * as z from 'zod';
import type { ElicitationReply } from '../common/elicitation.ts';
import { listOf, maybe, shortText } from '../common/lenient.ts';
import { permissionReply } from '../common/permission.ts';

/** Qwen asks at most four questions, of four choices each. These bound what a session's state holds. */
const MAX_QUESTIONS = 50;
const MAX_CHOICES = 100;

const question = z.object({
  question: shortText(2_000),
  header: maybe(shortText(500)),
  multiSelect: maybe(z.boolean()),
  options: maybe(listOf(z.object({ label: shortText(500), description: maybe(shortText(1_000)) }), MAX_CHOICES)),
});
// Answers go by position, so a malformed question can't just be left out.
const request = z.object({
  toolCall: z.object({ _meta: z.object({ qwenQuestions: z.array(question).min(1).max(MAX_QUESTIONS) }) }),
});

export interface QwenQuestions {
  form: Elicitation;
  replyTo(reply: ElicitationReply): RequestPermissionResponse & { answers?: Record<string, string> };
}

/** Reads a permission request that is really a series of questions, and takes its `answers` beside the outcome. */
export function qwenQuestions(params: unknown, options: PermissionOption[]): QwenQuestions | undefined {
  const questions = request.safeParse(params).data?.toolCall._meta.qwenQuestions;
  const submit = options.find(({ kind }) => kind === 'allow_once');
  if (!questions || !submit) return undefined;
  const steps = questions.map(
    ({ question, header, multiSelect = false, options: offered = [] }, index) =>
      ({
        question,
        header,
        choices: offered.map(({ label, description }) => ({ value: label, name: label, description })),
        multiple: multiSelect,
        choiceKey: `${index}`,
        textKey: `${index}_other`,
        required: false,
        secret: false,
      }) satisfies FormStep,
  );
  const fields = steps.flatMap(({ question: title, choices, multiple, choiceKey, textKey }): FormField[] => [
    { key: choiceKey, title, required: false, type: multiple ? 'choices' : 'choice', choices },
    { key: textKey, title: 'Other', required: false, type: 'text' },
  ]);
  return {
    form: { kind: 'form', message: steps[0]?.question ?? '', fields, steps },
    replyTo(reply) {
      if (reply.action === 'decline') return permissionReply(options.find(({ kind }) => kind === 'reject_once'));
      if (reply.action !== 'accept') return permissionReply(undefined);
      const values = (reply.content ?? {}) as Record<string, FormValue>;
      const answers = steps.map((step, index) => [index, answerTo(step, values).join(', ')]);
      return { ...permissionReply(submit), answers: Object.fromEntries(answers.filter(([, answer]) => answer !== '')) };
    },
  };
}
