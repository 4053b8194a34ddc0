import { EventEmitter } from 'node:events';
import { type BridgeMode, type BridgeStatus, type Params, Refusal, type Release } from '@flybridge/protocol';
import { newId } from '../../platform/ids.ts';
import { ownRelease } from '../../platform/installation.ts';
import { allTrees } from '../../platform/process-tree.ts';
import { waitAtMost } from '../../platform/wait-at-most.ts';
import type { SessionContext } from '../sessions/context.ts';
import type { Schedules } from '../sessions/schedules/schedules.ts';
import type { Session } from '../sessions/session.ts';
import type { Sessions } from '../sessions/sessions.ts';
import { activityOf, isAtWork } from './activity.ts';
import type { Host } from './host.ts';
import { Restart } from './restart.ts';
import { removeRestartFile, writeRestartFile } from './restart-file.ts';

/** How often the installation is looked at, and a temporary bridge asks whether it is needed. */
const INSTALLED_POLL_MS = 5_000;
const NEEDED_POLL_MS = 500;
/** Time for the command that has started a temporary bridge to connect, or for its commands to come back after a restart. */
const FIRST_USE_MS = 15_000;
const GOAL_PAUSE_MS = 5_000;
const RESUME_GOAL = '/goal resume';

interface LifetimeOptions {
  host: Host;
  context: SessionContext;
  sessions: Sessions;
  schedules: Schedules;
  restartFile: string;
}

/** When this bridge begins its unattended work, restarts and ends. */
export class Lifetime extends EventEmitter<{ change: [] }> {
  readonly restart: Restart;
  readonly #options: LifetimeOptions;
  readonly #release = ownRelease();
  readonly #since = Date.now();
  #mode: BridgeMode;
  #installed: Release | null = null;
  #users = 0;
  #wasUsed = false;
  #isEnding = false;

  constructor(options: LifetimeOptions) {
    super();
    const { host, context, sessions, restartFile } = options;
    this.#options = options;
    this.#mode = host.mode;
    this.restart = new Restart(
      {
        hold: (isHeld) => context.gate.pause(isHeld),
        working: () => sessions.open().filter(isAtWork).length,
        pauseGoals: async () => void (await Promise.all(sessions.open().map(pauseGoalForRestart))),
        save: async () => writeRestartFile(restartFile, { shells: await context.shells.keep() }),
        discard: () => removeRestartFile(restartFile),
      },
      host.lastRestart,
    ).on('change', () => this.emit('change'));
    context.closing.addEventListener('abort', () => this.restart.close());
  }

  /** Call it once the bridge listens. Until then it may still fail, and must not have begun a turn. */
  async begin(): Promise<void> {
    const { context, schedules, restartFile } = this.#options;
    await removeRestartFile(restartFile);
    if (!this.restart.status) context.gate.pause(false);
    if (this.#mode === 'temporary') this.#every(NEEDED_POLL_MS, () => this.endIfNotNeeded());
    else schedules.start();
    if (this.#mode !== 'plain') this.#every(INSTALLED_POLL_MS, () => this.#lookAtInstallation());
  }

  status(): BridgeStatus {
    const { sessions, context } = this.#options;
    this.#lookAtInstallation();
    return {
      ...this.#release,
      ...activityOf(sessions, context.shells),
      pid: process.pid,
      mode: this.#mode,
      mark: allTrees.mark,
      installed: this.#installed,
      restart: this.restart.status,
      lastRestart: this.restart.last,
    };
  }

  async requestRestart({ now, from }: Params<'bridge.restart'>): Promise<string> {
    const takeOver = await this.#options.host.prepare(from);
    return this.restart.request((id) => takeOver(id, this.#mode), { now });
  }

  /** Keeps a temporary bridge until `signal` aborts. */
  use(signal: AbortSignal): void {
    if (this.#isEnding) throw new Refusal('conflict', 'The bridge is shutting down.');
    this.#users++;
    this.#wasUsed = true;
    signal.addEventListener('abort', () => this.#users--);
  }

  keep(): void {
    if (this.#isEnding) throw new Refusal('conflict', 'The bridge is shutting down. Try again.');
    if (this.#mode !== 'temporary') return;
    this.#mode = 'background';
    this.#options.schedules.start();
    this.emit('change');
  }

  stop(): void {
    this.#isEnding = true;
    // After the answer to the request that has led here.
    setImmediate(() => this.#options.host.stop());
  }

  /** Tells whether the bridge now ends. */
  endIfNotNeeded(): boolean {
    const { sessions, host } = this.#options;
    const isAwaited = (!this.#wasUsed || host.lastRestart) && Date.now() < this.#since + FIRST_USE_MS;
    const hasWork = sessions.open().some((session) => isAtWork(session) || session.state.waitsFor);
    if (this.#mode === 'temporary' && this.#users === 0 && !isAwaited && !hasWork && !this.restart.status) this.stop();
    return this.#isEnding;
  }

  #lookAtInstallation(): void {
    const found = this.#options.host.installed();
    const installed = found && found.build !== this.#release.build ? found : null;
    if (installed?.build === this.#installed?.build) return;
    this.#installed = installed;
    this.emit('change');
  }

  #every(ms: number, work: () => void): void {
    const timer = setInterval(work, ms).unref();
    this.#options.context.closing.addEventListener('abort', () => clearInterval(timer));
  }
}

/** The prompt that resumes the goal waits in the queue, so it goes on after the restart and also if there is none. */
async function pauseGoalForRestart(session: Session): Promise<void> {
  const { run, state } = session;
  if (!run?.goal.mayBeActive || state.queue.some(({ preview }) => preview === RESUME_GOAL)) return;
  if (await waitAtMost(GOAL_PAUSE_MS, run.pauseGoalSilently()))
    session.changeQueue((queue) => queue.add({ id: newId(), text: RESUME_GOAL, attachments: [] }));
}
