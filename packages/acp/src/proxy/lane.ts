import { OrderedQueue, type Task } from '../rpc/ordered-queue.ts';

/** What one peer has sent, in order. A message that a handler is at work on holds back all that came after it. */
export class Lane {
  readonly queue = new OrderedQueue();
  readonly #waitingReplies = new Set<Task>();
  #holder: { passesReplies: boolean } | undefined;

  /** For the replies of this peer. */
  readonly replies = {
    run: (task: Task): void => {
      const once: Task = () => (this.#waitingReplies.delete(once) ? task() : undefined);
      this.#waitingReplies.add(once);
      if (this.#holder?.passesReplies) void once();
      else this.queue.run(once);
    },
  };

  /** Runs `work` in its turn, and nothing after it until it has called `release`. */
  hold(work: (release: () => void) => void): void {
    this.queue.run(() => {
      const holder = { passesReplies: false };
      let goOn = (): void => {};
      this.#holder = holder;
      work(() => {
        if (this.#holder === holder) this.#holder = undefined;
        goOn();
      });
      if (this.#holder !== holder) return undefined;
      return new Promise<void>((resolve) => {
        goOn = resolve;
      });
    });
  }

  /** For when the handler that holds the lane may be waiting for a reply. It lasts until that one's release. */
  letRepliesPass(): void {
    if (!this.#holder) return;
    this.#holder.passesReplies = true;
    for (const reply of [...this.#waitingReplies]) void reply();
  }
}
