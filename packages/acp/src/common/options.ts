import type { OptionValue, SessionOption } from '@flybridge/protocol';
import * as z from 'zod';
import { listOf, maybe, shortText } from './lenient.ts';

/** Gateways list a few hundred models. */
export const MAX_CHOICES = 2_000;
export const MAX_OPTIONS = 50;

export const about = { name: shortText(200), description: maybe(shortText(500)) };
const choice = z.object({ value: z.string(), ...about });
const group = z
  .object({ name: shortText(200), options: listOf(choice) })
  .transform(({ name, options }) => options.map((one) => ({ ...one, group: name })));
const base = { id: z.string(), category: maybe(z.string()), ...about };

/** An option of an unknown type fails this, and so is skipped. */
export const configOption = z.union([
  z
    .object({ type: z.literal('boolean'), currentValue: z.boolean(), ...base })
    .transform(({ currentValue, ...rest }): SessionOption => ({ ...rest, value: currentValue })),
  z
    .object({ type: z.literal('select'), currentValue: z.string(), options: listOf(z.union([group, choice])), ...base })
    .transform(
      ({ currentValue, options, ...rest }): SessionOption => ({
        ...rest,
        value: currentValue,
        choices: options.flat().slice(0, MAX_CHOICES),
      }),
    ),
]);

/** A session's settings as one list. */
export abstract class Options {
  readonly #onChange: (options: SessionOption[]) => void;
  #held = false;

  constructor(onChange: (options: SessionOption[]) => void) {
    this.#onChange = onChange;
  }

  abstract get list(): SessionOption[];

  /** Whatever a message carries replaces all that was known of its kind. */
  abstract take(message: unknown): void;

  /** Takes up an earlier `list`, for an agent that does not tell its options again when it restores a session. */
  abstract adopt(options: readonly SessionOption[]): void;

  abstract set(sessionId: string, id: string, value: OptionValue): Promise<void>;

  /** Reports no change until `release`. */
  hold(): void {
    this.#held = true;
  }

  release(): void {
    this.#held = false;
    this.changed();
  }

  protected changed(): void {
    if (!this.#held) this.#onChange(this.list);
  }
}
