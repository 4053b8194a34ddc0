import { isRepeatable, type Method, Refusal } from '@flybridge/protocol';
import { methodParams } from '@flybridge/protocol/methods';
import type { Bridge } from '../bridge.ts';
import { browseFolders } from '../workspace/folders.ts';
import { accessMethods } from './access-methods.ts';
import { fileMethods } from './file-methods.ts';
import type { Caller, Handlers } from './handlers.ts';
import { inspectorMethods } from './inspector-methods.ts';
import { permissionMethods } from './permission-methods.ts';
import { pushMethods } from './push-methods.ts';
import { replayMethods } from './replay-methods.ts';
import { reviewMethods } from './review-methods.ts';
import { sessionMethods } from './session-methods.ts';
import { settingsMethods } from './settings-methods.ts';
import { shellMethods } from './shell-methods.ts';
import { shortenForDisplay } from './shorten.ts';
import type { Site } from './site.ts';

/** A page resends only what was unanswered when its socket dropped, so the last few commands are plenty. */
const REMEMBERED_COMMANDS = 1_000;

function handlersFor(bridge: Bridge, site: Site): Handlers {
  const { store, agents } = bridge;
  return {
    ...accessMethods(bridge, site),
    ...sessionMethods(bridge),
    ...reviewMethods(bridge),
    ...settingsMethods(bridge),
    ...fileMethods(bridge),
    ...inspectorMethods(bridge),
    ...permissionMethods(bridge),
    ...shellMethods(bridge),
    ...pushMethods(bridge),
    ...replayMethods(bridge),
    'bridge.ping': () => null,
    'bridge.info': () => bridge.info,
    'agents.list': () => agents.list(),
    'folders.list': () => bridge.folders(),
    'folders.browse': ({ path }) => browseFolders(path),
    'folders.open': ({ path }) => bridge.openFolder(path),
    'entries.window': async ({ sessionId, place }) => {
      const { seq, entries, hasOlder, hasNewer } = found(await store.view(sessionId, place), 'session');
      return { seq, entries, hasOlder, hasNewer };
    },
    'entry.get': async ({ sessionId, entryId }) =>
      shortenForDisplay(found(await store.entry(sessionId, entryId), 'entry')),
    'message.parts': async ({ sessionId, entryId }) =>
      (await store.messageParts(sessionId, entryId)).filter((entry) => entry.kind === 'message'),
  };
}

/** All that a page can ask for. Every request is validated here before a handler sees it. */
export class MethodTable {
  readonly #handlers: Handlers;
  readonly #outcomes = new Map<string, unknown>();

  constructor(bridge: Bridge, site: Site) {
    this.#handlers = handlersFor(bridge, site);
  }

  call(name: string, params: unknown, caller: Caller): unknown {
    if (!Object.hasOwn(methodParams, name))
      throw new Refusal('invalid', `There is no method ${name}. Reload the page.`);
    const method = name as Method;
    const parsed = methodParams[method].safeParse(params);
    if (!parsed.success) {
      const problems = parsed.error.issues.map(({ path, message }) => `${path.join('.') || 'params'}: ${message}`);
      throw new Refusal('invalid', `Invalid ${method} request (${problems.join('; ')}).`);
    }
    const run = (): unknown => this.#handlers[method](parsed.data as never, caller);
    if (isRepeatable(method)) return run();

    if (!this.#outcomes.has(caller.id)) this.#outcomes.set(caller.id, run());
    const [oldest] = this.#outcomes.keys();
    if (oldest && this.#outcomes.size > REMEMBERED_COMMANDS) this.#outcomes.delete(oldest);
    return this.#outcomes.get(caller.id);
  }
}

function found<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Refusal('not-found', `There is no such ${what} on this bridge.`);
  return value;
}
