import type { CreateElicitationResponse } from '@agentclientprotocol/sdk';
import type { Elicitation, FormField, OptionChoice } from '@flybridge/protocol';
import * as z from 'zod';
import { claudeSteps } from '../extensions/claude-questions.ts';
import { codexSteps } from '../extensions/codex-questions.ts';
import type { Handler } from '../rpc/handler-chain.ts';
import { firstOf, onNotification, onRequest } from '../rpc/match.ts';
import { recordOf } from '../rpc/message.ts';
import { listOf, maybe, shortText } from './lenient.ts';

/** A question is part of its session's state, so it is bounded, well above what a person would fill in. */
const MAX_FIELDS = 100;
const MAX_CHOICES = 1_000;

const number = maybe(z.number());
const titled = maybe(
  listOf(
    z
      .object({ const: z.string(), title: maybe(shortText(500)), description: maybe(shortText(1_000)) })
      .transform(
        ({ const: value, title, description }): OptionChoice => ({ value, name: title ?? value, description }),
      ),
    MAX_CHOICES,
  ),
);
const plain = maybe(
  listOf(
    z.string().transform((value): OptionChoice => ({ value, name: value })),
    MAX_CHOICES,
  ),
);

const property = z.object({
  type: maybe(z.string()),
  title: maybe(shortText(500)),
  description: maybe(shortText(2_000)),
  default: z.unknown().optional(),
  minLength: number,
  maxLength: number,
  minimum: number,
  maximum: number,
  minItems: number,
  maxItems: number,
  pattern: maybe(z.string()),
  format: maybe(z.enum(['email', 'uri', 'date', 'date-time'])),
  enum: plain,
  oneOf: titled,
  items: maybe(z.object({ enum: plain, anyOf: titled })),
});

function readField(key: string, from: z.infer<typeof property>, required: boolean): FormField {
  const base = { key, title: from.title ?? key, description: from.description, required };
  const initial = <T>(schema: z.ZodType<T>): T | undefined => maybe(schema).parse(from.default);
  const choices = from.type === 'array' ? (from.items?.anyOf ?? from.items?.enum) : (from.oneOf ?? from.enum);
  switch (from.type) {
    case 'string': {
      const { minLength: min, maxLength: max, pattern, format } = from;
      const text = { ...base, initial: initial(z.string()) };
      return choices ? { ...text, type: 'choice', choices } : { ...text, type: 'text', min, max, pattern, format };
    }
    case 'number':
    case 'integer':
      return {
        ...base,
        type: 'number',
        initial: initial(z.number()),
        min: from.minimum,
        max: from.maximum,
        integer: from.type === 'integer',
      };
    case 'boolean':
      return { ...base, type: 'boolean', initial: initial(z.boolean()) };
    default:
      if (from.type !== 'array' || !choices) return { ...base, type: 'unknown' };
      return {
        ...base,
        type: 'choices',
        initial: initial(z.array(z.string())),
        min: from.minItems,
        max: from.maxItems,
        choices,
      };
  }
}

const fields = z
  .object({ properties: maybe(z.record(z.string(), property)), required: maybe(listOf(z.string())) })
  .transform(({ properties = {}, required = [] }) =>
    Object.entries(properties).map(([key, from]) => readField(key, from, required.includes(key))),
  )
  .refine((all) => all.length <= MAX_FIELDS, `A form can have at most ${MAX_FIELDS} fields`);

const message = shortText(20_000);
const request = z.discriminatedUnion('mode', [
  z.object({ mode: z.literal('form').optional(), message, requestedSchema: fields }),
  z.object({
    mode: z.literal('url'),
    message,
    url: z.url({ protocol: /^https?$/ }).max(20_000),
    elicitationId: z.string(),
  }),
]);

function formOf(message: string, fields: FormField[], sent: unknown): Elicitation {
  const properties = recordOf(recordOf(recordOf(sent).requestedSchema).properties);
  const steps = claudeSteps(message, fields, properties) ?? codexSteps(fields, properties);
  return { kind: 'form', message, fields, steps };
}

export type ElicitationReply = CreateElicitationResponse;

export interface Elicitations {
  /** `elicitationId` comes with a URL, and names it when the agent says that the visit has done its job. */
  ask(elicitation: Elicitation, elicitationId: string | undefined, signal: AbortSignal): Promise<ElicitationReply>;
  complete(elicitationId: string): void;
}

/** For the whole connection, since an agent also asks outside any session, as when it signs in. */
export function elicitationHandler({ ask, complete }: Elicitations): Handler {
  return firstOf(
    onRequest('elicitation/create', request, (params, { signal, params: sent }) =>
      params.mode === 'url'
        ? ask({ kind: 'url', message: params.message, url: params.url }, params.elicitationId, signal)
        : ask(formOf(params.message, params.requestedSchema, sent), undefined, signal),
    ),
    onNotification('elicitation/complete', z.object({ elicitationId: z.string() }), ({ elicitationId }) =>
      complete(elicitationId),
    ),
  );
}
