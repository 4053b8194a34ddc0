import { EventEmitter } from 'node:events';
import { isBusy, type SessionState, type Task, type Wait } from '@flybridge/protocol';

/** A session, as far as the gate is concerned. */
export interface Applicant {
  readonly state: Pick<SessionState, 'phase' | 'heldPrompt' | 'task'>;
  readonly hasAgent: boolean;
  /** Asks again for the prompt that waits, and begins it if it may. */
  sendQueued(): void;
}

/**
 * Decides when a prompt may begin. None does while the bridge waits to restart. One that no person has sent also needs a free
 * slot, and those get theirs in the order in which they asked. `crowded` says that one has been let in
 * while as many agents run as may work, so those that are at rest should make room.
 */
export class TurnGate extends EventEmitter<{ crowded: [] }> {
  readonly #limit: () => number;
  readonly #all = new Set<Applicant>();
  readonly #waiting = new Map<Applicant, Task | undefined>();
  #isPaused: boolean;

  constructor(limit: () => number, { isPaused }: { isPaused: boolean }) {
    super();
    // Every running agent listens.
    this.setMaxListeners(0);
    this.#limit = limit;
    this.#isPaused = isPaused;
  }

  get isPaused(): boolean {
    return this.#isPaused;
  }

  pause(isPaused: boolean): void {
    this.#isPaused = isPaused;
    this.review();
  }

  close(): void {
    this.#isPaused = true;
    this.#waiting.clear();
  }

  /** From now on its turns count. */
  join(applicant: Applicant): void {
    this.#all.add(applicant);
  }

  leave(applicant: Applicant): void {
    this.#all.delete(applicant);
    this.#waiting.delete(applicant);
    this.review();
  }

  /** Null if the prompt may begin now. Otherwise the applicant keeps its place in the line until it is admitted or withdraws. */
  ask(applicant: Applicant, task: Task | undefined): Wait | null {
    const wait = this.#isPaused ? 'restart' : this.#hasSlot(applicant, task) ? null : 'slot';
    if (wait) this.#waiting.set(applicant, task);
    else this.#waiting.delete(applicant);
    if (!wait && needsSlot(task) && this.#othersWithAgents(applicant) >= this.#limit()) this.emit('crowded');
    return wait;
  }

  withdraw(applicant: Applicant): void {
    this.#waiting.delete(applicant);
  }

  /** Call it when a slot may have become free. */
  review(): void {
    for (const applicant of [...this.#waiting.keys()]) applicant.sendQueued();
  }

  #othersWithAgents(applicant: Applicant): number {
    return [...this.#all].filter((other) => other !== applicant && other.hasAgent).length;
  }

  #hasSlot(applicant: Applicant, task: Task | undefined): boolean {
    if (!needsSlot(task)) return true;
    const working = [...this.#all].filter(({ state }) => isBusy(state));
    // The agents in the slots may all be waiting for runs that they have started, so one of those always goes.
    if (task?.by === 'agent' && !working.some(({ state }) => state.task?.by === 'agent')) return true;
    let ahead = 0;
    for (const [other, otherTask] of this.#waiting) {
      if (other === applicant) break;
      ahead += Number(needsSlot(otherTask));
    }
    return working.length + ahead < this.#limit();
  }
}

/** A task keeps its slot from round to round. */
function needsSlot(task: Task | undefined): boolean {
  return task?.by !== undefined && task.round === 1;
}
