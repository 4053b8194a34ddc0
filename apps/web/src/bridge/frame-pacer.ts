/** Drawing may take up to a third of the time, which leaves the rest for typing and for reading the socket. */
const REST_FACTOR = 2;
/** However slow the last frame was, a change is not held back longer than this. */
const MAX_REST_MS = 150;

/** Runs `draw` at most once a frame, and less often while frames are costly, as they are in a flood of new rows. */
export class FramePacer {
  readonly #draw: () => void;
  #requested = false;
  #restUntil = 0;

  constructor(draw: () => void) {
    this.#draw = draw;
  }

  request(): void {
    if (this.#requested) return;
    this.#requested = true;
    requestAnimationFrame(this.#onFrame);
  }

  readonly #onFrame = (): void => {
    const start = performance.now();
    // Even a frame with nothing to draw has its cost, so a rest is waited out by a timer.
    if (start < this.#restUntil)
      return void setTimeout(() => requestAnimationFrame(this.#onFrame), this.#restUntil - start);
    this.#requested = false;
    this.#draw();
    // A timer that is set in a frame runs after that frame's layout and paint.
    setTimeout(() => {
      const end = performance.now();
      this.#restUntil = end + Math.min(MAX_REST_MS, (end - start) * REST_FACTOR);
    });
  };
}
