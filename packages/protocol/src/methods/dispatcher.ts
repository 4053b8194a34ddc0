import type { Stale } from '../messages.ts';
import { Refusal } from '../refusal.ts';
import type { Declaration, MethodGroup, ParamsOf, ResultOf, Staleness } from './declare.ts';

/** A page resends only what was unanswered when its socket dropped, so the last few commands are plenty. */
const REMEMBERED_COMMANDS = 1_000;

/** A method whose result is null need not return it. */
// biome-ignore lint/suspicious/noConfusingVoidType: it lets a handler end with a call that returns nothing
type Outcome<D extends Declaration> = ResultOf<D> extends null ? void | null : ResultOf<D>;

/** A handler for each method of a group. */
export type HandlersOf<Group extends MethodGroup, Caller> = {
  [M in keyof Group]: (params: ParamsOf<Group[M]>, caller: Caller) => Outcome<Group[M]> | Promise<Outcome<Group[M]>>;
};

export function unknownMethod(name: string): Refusal {
  return new Refusal('invalid', `There is no method ${name}. Reload the page.`);
}

/** Calls handlers as their declarations say: with valid parameters, a command once for each id, and then its staleness. */
export class Dispatcher<Group extends MethodGroup, Caller extends { id: string }> {
  readonly #methods: Group;
  readonly #handlers: HandlersOf<Group, Caller>;
  readonly #onStale: (stale: Stale) => void;
  readonly #outcomes = new Map<string, Promise<unknown>>();

  constructor(methods: Group, handlers: HandlersOf<Group, Caller>, onStale: (stale: Stale) => void) {
    this.#methods = methods;
    this.#handlers = handlers;
    this.#onStale = onStale;
  }

  /** The handler begins before this returns, so calls begin in the order in which they came. */
  async call(name: string, params: unknown, caller: Caller): Promise<unknown> {
    const method = Object.hasOwn(this.#methods, name) ? this.#methods[name] : undefined;
    if (!method) throw unknownMethod(name);
    const parsed = method.params.safeParse(params);
    if (!parsed.success) {
      const problems = parsed.error.issues.map(({ path, message }) => `${path.join('.') || 'params'}: ${message}`);
      throw new Refusal('invalid', `Invalid ${name} request (${problems.join('; ')}).`);
    }
    const run = async (): Promise<unknown> => {
      try {
        return (await this.#handlers[name]?.(parsed.data as never, caller)) ?? null;
      } finally {
        // A command that fails may have done part of its work.
        for (const staleness of method.stale) this.#onStale(staleOf(staleness, Object(parsed.data)));
      }
    };
    if (method.repeatable) return run();

    const outcome = this.#outcomes.get(caller.id) ?? run();
    this.#outcomes.set(caller.id, outcome);
    const [oldest] = this.#outcomes.keys();
    if (oldest && this.#outcomes.size > REMEMBERED_COMMANDS) this.#outcomes.delete(oldest);
    return outcome;
  }
}

function staleOf(staleness: Staleness, given: Record<string, unknown>): Stale {
  if (typeof staleness === 'string') return { method: staleness } as Stale;
  const [method, ...names] = staleness;
  return { method, params: Object.fromEntries(names.map((name) => [name, given[name]])) } as Stale;
}
