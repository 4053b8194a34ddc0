/** Drawing may take up to a third of the time, which leaves the rest for typing and for reading the socket. */
const REST_FACTOR = 2;
/** However slow the last frame was, a change is not held back longer than this. */
const MAX_REST_MS = 150;

/** Runs `draw` at most once a frame, and less often while frames are costly, as they are in a flood of new rows. */
export class FramePacer {
  readonly #draw: () => void;
  #frame: number | undefined;
  #restUntil = 0;

  constructor(draw: () => void) {
    this.#draw = draw;
  }

  request(): void {
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      const start = performance.now();
      if (start < this.#restUntil) return this.request();
      this.#draw();
      // A timer that is set in a frame runs after that frame's layout and paint.
      setTimeout(() => {
        const end = performance.now();
        this.#restUntil = end + Math.min(MAX_REST_MS, (end - start) * REST_FACTOR);
      });
    });
  }
}
