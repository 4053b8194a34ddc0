import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type CoreConnection,
  type LinkState,
  type MachineInfo,
  type MachinePrompt,
  type MachineSpec,
  Refusal,
  type Release,
} from '@flybridge/protocol';
import { messageOf, UserError } from '../../platform/errors.ts';
import { log } from '../../platform/log.ts';
import { CoreLink, LinkCut } from '../link/core-link.ts';
import { type Hello, hello as helloLine, LINK_VERSION } from '../link/messages.ts';
import { Dial, type DialOptions, Unreachable } from './dial.ts';
import type { Seen } from './last-seen.ts';
import type { SessionDirectory } from './session-directory.ts';
import type { AskUser } from './ssh-prompts.ts';
import { planUpgrade } from './upgrade-plan.ts';
import { watchMachine } from './watch-machine.ts';

/** The waits between attempts. The last is repeated. */
const RETRY_MS = [200, 500, 1_000, 2_000, 5_000, 10_000, 15_000];
/** A link that ends sooner counts as a failed attempt, so that the waits go on growing. */
const STEADY_MS = 5_000;
/** From its first line until its sessions have been read. A long list on a slow link takes a minute. */
const HANDSHAKE_MS = 120_000;
/** More than anyone gives while a machine is away. */
const MAX_WAITING_COMMANDS = 1_000;
const STOPPED = 'Flybridge has been stopped there.';

export interface MachineContext {
  release: Release;
  runFolder: string;
  directory: SessionDirectory;
  /** Why this running bridge can't be taken, if it is this one or already another machine. */
  problemWith(instance: string): string | undefined;
}

type Away = LinkState & { name: 'away' };

/** One other machine, and the link to it, which is made again whenever it breaks. */
export class Machine extends EventEmitter<{ change: []; online: []; away: []; removed: [] }> {
  info: MachineInfo;
  /** The user has stopped Flybridge there, so only Connect starts it again. */
  isStopped: boolean;
  /** Ends the present attempt to be linked. */
  #attempting: AbortController | undefined;
  /** Set while it is online. */
  #online: { link: CoreLink; hello: Hello; own: CoreConnection } | undefined;
  readonly #context: MachineContext;
  readonly #closing = new AbortController();
  readonly #prompts = new Map<MachinePrompt, (answer: string | null) => void>();
  readonly #wakes = new EventEmitter<{ wake: [] }>();
  readonly #waiting: (() => void)[] = [];
  #hasBegun = false;
  #failures = 0;
  /** False after it has shut down in good order: a restart comes back by itself, and a stop was meant. */
  #mayStart = true;
  /** The link over which the user has asked it to stop. */
  #stopping: CoreLink | undefined;

  constructor(name: string, spec: MachineSpec, seen: Omit<Seen, 'sessions'> | undefined, context: MachineContext) {
    super();
    // Every connection listens.
    this.setMaxListeners(0);
    this.#context = context;
    const { release = null, seenAt = null } = seen ?? {};
    this.#mayStart = !seen?.isStopped;
    this.isStopped = !this.#mayStart;
    const link = { name: 'connecting', step: 'Connecting' } as const;
    this.info = {
      name,
      spec,
      link,
      prompt: null,
      release,
      upgrade: null,
      seenAt,
      clockAheadMs: 0,
      storageProblem: null,
    };
  }

  get link(): CoreLink | undefined {
    return this.#online?.link.hasEnded ? undefined : this.#online?.link;
  }

  get instance(): string | undefined {
    return this.link && this.#online?.hello.instance;
  }

  /** Begins to keep a link, unless that has been done. */
  begin(): void {
    if (!this.#hasBegun) void this.#keepLinked();
    this.#hasBegun = true;
  }

  connectNow(): void {
    this.begin();
    this.#mayStart = true;
    this.isStopped = false;
    this.#failures = 0;
    if (this.#wakes.emit('wake')) this.#change({ link: { name: 'connecting', step: 'Connecting' } });
  }

  /** Commands that wait go over the new link. */
  reachBy(spec: MachineSpec): void {
    this.#change({ spec });
    this.#attempting?.abort(new Unreachable('Its settings have changed.'));
    if (this.#hasBegun) this.connectNow();
  }

  answer(promptId: string, answer: string | null): void {
    const [, give] = [...this.#prompts].find(([{ id }]) => id === promptId) ?? [];
    if (!give) throw new Refusal('not-found', 'That question is no longer open.');
    give(answer);
  }

  async stop(): Promise<void> {
    if (!this.link) throw new Refusal('conflict', `${this.info.name} is away, so nothing was stopped.`);
    const { ended } = this.link;
    this.#stopping = this.link;
    await this.#online?.own.call('bridge.stop', {}).catch(() => {});
    if (!(await ended).isOrderly) throw new Refusal('conflict', 'The link has broken. Flybridge may still run there.');
  }

  upgrade(): void {
    const state = this.info.upgrade?.name;
    if (state !== 'offered' && state !== 'failed') throw new Refusal('conflict', 'No upgrade is on offer there.');
    void this.#upgrade();
  }

  /** Resolves when it is online again, or has been let go. Callers are woken in the order in which they came. */
  async untilBack(): Promise<void> {
    if (this.#waiting.length >= MAX_WAITING_COMMANDS)
      throw new Refusal('conflict', `Too many commands wait for ${this.info.name}.`);
    if (!this.link && !this.isClosed) await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  get isClosed(): boolean {
    return this.#closing.signal.aborted;
  }

  /** Ends the link. Flybridge keeps running on the machine. */
  close(): void {
    this.#closing.abort();
    for (const wake of this.#waiting.splice(0)) wake();
    this.link?.end('The bridge has let it go.');
  }

  async #keepLinked(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      const away = await this.#attempt();
      if (signal.aborted) return;
      if (this.info.link.name !== 'away' || this.info.link.problem !== away.problem)
        log.info(`The machine ${this.info.name} is away: ${JSON.stringify(away.problem)}`);
      const waited = new AbortController();
      const woken = once(this.#wakes, 'wake', waited);
      this.#change({ link: away });
      const wait = RETRY_MS[Math.min(this.#failures++, RETRY_MS.length - 1)];
      const due = away.retries ? [sleep(wait, undefined, waited)] : [];
      await Promise.race([woken, once(signal, 'abort', waited), ...due]);
      waited.abort();
    }
  }

  /** Resolves when the link has ended, or could not be made. */
  async #attempt(): Promise<Away> {
    const attempt = new AbortController();
    this.#attempting = attempt;
    const task = this.#mayStart ? 'start' : 'attach';
    const dial = this.#dial(task, attempt, (step) => this.#change({ link: { name: 'connecting', ...step } }));
    try {
      const streams = await dial.run();
      if (!streams)
        return { name: 'away', problem: STOPPED, retries: !this.isStopped && this.#failures < RETRY_MS.length };
      const link = new CoreLink(this.info.name, streams);
      attempt.signal.addEventListener('abort', () => link.end(messageOf(attempt.signal.reason)));
      const deadline = setTimeout(() => link.end('It does not answer.'), HANDSHAKE_MS);
      await this.#goOnline(link, streams.hello).finally(() => clearTimeout(deadline));
      const since = performance.now();
      const { problem, isOrderly } = await link.ended;
      if (isOrderly || performance.now() > since + STEADY_MS) this.#failures = 0;
      this.#mayStart = !isOrderly;
      this.#change({ seenAt: Date.now() });
      this.isStopped = isOrderly && this.#stopping === link;
      if (this.isStopped) return { name: 'away', problem: STOPPED, retries: false };
      return { name: 'away', problem: isOrderly ? 'Flybridge has shut down there.' : problem, retries: true };
    } catch (error) {
      const retries = error instanceof Unreachable || error instanceof LinkCut;
      // It has shut down with the whole machine, so nothing will start it but a bridge.
      if (error instanceof Unreachable) this.#mayStart = !this.isStopped;
      const [problem, printed] = [messageOf(error), dial.printed.trim()];
      return { name: 'away', problem, detail: printed && printed !== problem ? printed : undefined, retries };
    } finally {
      const wasOnline = this.#online !== undefined;
      this.#online = undefined;
      attempt.abort();
      if (wasOnline) this.emit('away');
    }
  }

  async #goOnline(link: CoreLink, line: string): Promise<void> {
    const { release, directory, problemWith } = this.#context;
    const hello = parseHello(line);
    const { version, build, now } = hello;
    this.#change({ release: { version, build }, clockAheadMs: now - Date.now() });
    if (hello.link !== LINK_VERSION) {
      this.#planUpgrade(hello, undefined);
      throw new UserError(`It runs Flybridge ${version}, which can’t work with this bridge’s ${release.version}.`);
    }
    const refuseIfTaken = (): void => {
      const problem = problemWith(hello.instance);
      if (problem) throw new UserError(problem);
    };
    refuseIfTaken();
    const own = await watchMachine(link, this.info.name, directory, (storageProblem) =>
      this.#change({ storageProblem }),
    );
    // It may be a temporary one, which would end with its command.
    await own.call('bridge.keep', {}).catch((error: unknown) => Promise.reject(new LinkCut(messageOf(error))));
    const wouldEnd = build === release.build ? [] : (await own.call('bridge.status', {})).wouldEnd;
    refuseIfTaken();
    this.#online = { link, hello, own };
    this.#change({ link: { name: 'online' }, seenAt: Date.now() });
    this.emit('online');
    for (const wake of this.#waiting.splice(0)) wake();
    this.#planUpgrade(hello, wouldEnd);
  }

  #planUpgrade(hello: Hello, wouldEnd: string[] | undefined): void {
    const plan = planUpgrade(
      this.#context.release,
      hello,
      wouldEnd?.slice(0, 100).map((words) => words.slice(0, 300)),
    );
    const state = this.info.upgrade?.name;
    const isWanted = plan === 'now' || plan?.name === 'offered';
    // One that has failed is not tried again unasked.
    if (isWanted && (state === 'running' || state === 'failed')) return;
    if (plan === 'now') void this.#upgrade();
    else this.#change({ upgrade: plan });
  }

  /** Over a connection of its own, so that the link stays in use until the other version takes over. */
  async #upgrade(): Promise<void> {
    const attempt = new AbortController();
    const isRunning = (): boolean => this.info.upgrade?.name === 'running';
    this.#change({ upgrade: { name: 'running', step: 'Connecting' } });
    try {
      await this.#dial(
        'upgrade',
        attempt,
        (step) => isRunning() && this.#change({ upgrade: { name: 'running', ...step } }),
      ).run();
      this.#change({ upgrade: null });
      this.connectNow();
    } catch (error) {
      if (isRunning()) this.#change({ upgrade: { name: 'failed', problem: messageOf(error) } });
    } finally {
      attempt.abort();
    }
  }

  #dial(task: DialOptions['task'], attempt: AbortController, onStep: DialOptions['onStep']): Dial {
    const { release, runFolder } = this.#context;
    const { signal } = attempt;
    this.#closing.signal.addEventListener('abort', () => attempt.abort(), { signal });
    return new Dial({ spec: this.info.spec, task, release, runFolder, ask: this.#ask, onStep, signal });
  }

  readonly #ask: AskUser = async (prompt, withdrawn) => {
    const show = (): void => this.#change({ prompt: [...this.#prompts.keys()][0] ?? null });
    const answer = await new Promise<string | null>((resolve) => {
      this.#prompts.set(prompt, resolve);
      withdrawn.addEventListener('abort', () => resolve(null));
      show();
    });
    this.#prompts.delete(prompt);
    show();
    return answer;
  };

  #change(fields: Partial<MachineInfo>): void {
    const info = { ...this.info, ...fields };
    if (JSON.stringify(info) === JSON.stringify(this.info)) return;
    this.info = info;
    this.emit('change');
  }
}

function parseHello(line: string): Hello {
  try {
    return helloLine.parse(JSON.parse(line));
  } catch {
    throw new UserError('What answers there is no Flybridge.');
  }
}
