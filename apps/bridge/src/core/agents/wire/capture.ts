/** What is kept of a line: masked, and cut if it is huge. */

import { countOf, MASK } from '@flybridge/protocol';
import { mayHaveAccountDetails, withoutAccountDetails } from './account-details.ts';
import { isRecord, parse } from './json.ts';
import type { Captured } from './line.ts';
import type { Masker } from './masker.ts';
import { PrintedValues } from './printed-values.ts';

/** A large source file in a diff fits. One message then takes no more than a thirtieth of a session's log. */
export const MAX_MESSAGE_CHARACTERS = 256 * 1024;

/** A line of a log that has a whole message in it. */
export const MAX_OUTPUT_CHARACTERS = 16 * 1024;

/** How much of each string and list a huge message keeps. Each is tried in turn, until the message fits. */
const CUTS = [
  { characters: 16 * 1024, items: 1_000 },
  { characters: 256, items: 50 },
];

/** More than any id or method has. */
const ENVELOPE_CHARACTERS = 200;

/** Returns the line itself unless something in it is masked. With `signingIn`, what the user answers to a form is masked too. */
export function maskMessage(line: string, masker: Masker, signingIn: boolean): string {
  const answersForm = signingIn && line.includes('"accept"');
  const hasAccount = mayHaveAccountDetails(line);
  if (!answersForm && !hasAccount && !masker.suspects(line)) return line;
  const original = parse(line);
  const message = answersForm ? withoutAnswers(original) : original;
  const text = JSON.stringify(masker.value(hasAccount ? withoutAccountDetails(message) : message));
  return text === JSON.stringify(original) ? line : text;
}

export function captureMessage(line: string, masker: Masker, signingIn: boolean): Captured {
  const text = maskMessage(line, masker, signingIn);
  const kept = text.length <= MAX_MESSAGE_CHARACTERS ? { text, cut: undefined } : cutToFit(parse(text));
  return { size: line.length, masked: text !== line, ...kept };
}

/** `size` is that of the whole line, of which `line` may be only the start. `printed` has seen the lines before it. */
export function captureOutput(
  line: string,
  masker: Masker,
  size = line.length,
  printed = new PrintedValues(),
  maxCharacters = MAX_OUTPUT_CHARACTERS,
): Captured {
  const text = masker.text(line);
  const start = text.slice(0, maxCharacters);
  const kept = printed.mask(start);
  return {
    // A slice would keep alive all of the string that it was taken from.
    text: Buffer.from(kept).toString(),
    size,
    masked: text !== line || kept !== start,
    cut: text.length > maxCharacters || size > line.length ? 'values' : undefined,
  };
}

function withoutAnswers(message: Record<string, unknown>): unknown {
  const { result } = message;
  if (!isRecord(result) || !isRecord(result.content)) return message;
  const content = Object.fromEntries(Object.keys(result.content).map((key) => [key, MASK]));
  return { ...message, result: { ...result, content } };
}

/** It stays JSON of the same shape, so that it can still be paired, checked and exported. */
function cutToFit(message: unknown): Pick<Captured, 'text' | 'cut'> {
  for (const cut of CUTS) {
    const text = JSON.stringify(shorten(message, cut));
    if (text.length <= MAX_MESSAGE_CHARACTERS) return { text, cut: 'values' };
  }
  const members = Object.entries(message as object)
    .filter(([key]) => ['jsonrpc', 'id', 'method', 'params', 'result', 'error'].includes(key))
    .map(([key, value]) => [
      key,
      typeof value === 'object' ? value && {} : shorten(value, { characters: ENVELOPE_CHARACTERS, items: 0 }),
    ]);
  return { text: JSON.stringify(Object.fromEntries(members)), cut: 'whole' };
}

function shorten(value: unknown, cut: { characters: number; items: number }): unknown {
  if (typeof value === 'string' && value.length > cut.characters)
    return `${value.slice(0, cut.characters)}… [${countOf(value.length - cut.characters, 'more character')}]`;
  if (Array.isArray(value)) return value.slice(0, cut.items).map((item) => shorten(item, cut));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, shorten(member, cut)]));
}
