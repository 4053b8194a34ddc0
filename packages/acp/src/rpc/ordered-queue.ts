/** More than arrives in one stretch of input. Whoever feeds a queue that is this long should wait. */
const MAX_BACKLOG = 1_000;

/** A task must not throw. One that returns a promise holds back all later ones until that settles. */
export type Task = () => Promise<void> | void;

/** Runs tasks in the order of their arrival, and at once while none is held back. */
export class OrderedQueue {
  readonly #backlog: Task[] = [];
  #busy = false;
  #onEmpty: (() => void)[] = [];

  run(task: Task): void {
    this.#backlog.push(task);
    if (!this.#busy) this.#drain();
  }

  /** Pending while the backlog is too long. */
  room(): Promise<void> | undefined {
    return this.#backlog.length < MAX_BACKLOG ? undefined : new Promise((resolve) => this.#onEmpty.push(resolve));
  }

  readonly #drain = (): void => {
    this.#busy = true;
    for (let task = this.#backlog.shift(); task; task = this.#backlog.shift()) {
      const held = task();
      if (held) return void held.then(this.#drain, this.#drain);
    }
    this.#busy = false;
    for (const resolve of this.#onEmpty.splice(0)) resolve();
  };
}
