/** The benchmark's instruments inside a page. Times are milliseconds since the epoch, so other processes share them. */

declare global {
  var probe: ReturnType<typeof makeProbe>;
}

export function makeProbe() {
  const TIMEOUT_MS = 120_000;
  const now = (): number => performance.timeOrigin + performance.now();
  const tasks: number[] = [];
  const keys = { last: 0, toPaint: [] as number[] };

  /** A message that is posted in a frame is handled once that frame has been painted. */
  const afterPaint = (then: () => void): void => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = then;
    port2.postMessage(null);
  };

  new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  });
  addEventListener(
    'keydown',
    ({ timeStamp }) => {
      keys.last = performance.timeOrigin + timeStamp;
      requestAnimationFrame(() => afterPaint(() => keys.toPaint.push(performance.now() - timeStamp)));
    },
    true,
  );

  /** Calls `look` in each frame until it returns true, after the layout, so it sees exactly what is about to be painted. */
  const eachFrame = (look: () => unknown): Promise<void> =>
    new Promise((resolve, reject) => {
      const dot = document.documentElement.appendChild(document.createElement('i'));
      dot.style.cssText = 'position: fixed; top: 0; visibility: hidden; contain: strict; height: 1px';
      const deadline = now() + TIMEOUT_MS;
      let frames = 0;
      const observer = new ResizeObserver(() => {
        const done = look();
        if (!done && now() < deadline) return void requestAnimationFrame(resize);
        observer.disconnect();
        dot.remove();
        if (done) resolve();
        else reject(new Error(`Timed out. The page ends with: ${document.body.textContent.slice(-300)}`));
      });
      const resize = (): void => {
        dot.style.width = `${1 + (frames++ % 2)}px`;
      };
      resize();
      observer.observe(dot);
    });

  /** Resolves with the time of the first paint for which `test` holds. */
  const painted = (test: () => unknown): Promise<number> =>
    eachFrame(test).then(() => new Promise((resolve) => afterPaint(() => resolve(now()))));

  /** Whether some text is in the window, and within the element of `selector`. */
  const shows = (text: string, selector: string): boolean =>
    [...document.querySelectorAll(selector)].some((box) => {
      if (!box.textContent.includes(text)) return false;
      const texts = document.createTreeWalker(box, NodeFilter.SHOW_TEXT);
      let holder = box;
      while (texts.nextNode())
        if (texts.currentNode.textContent?.includes(text)) holder = texts.currentNode.parentElement ?? box;
      const { bottom } = holder.getBoundingClientRect();
      return bottom > 0 && bottom <= Math.min(innerHeight, box.getBoundingClientRect().bottom) + 1;
    });

  return {
    now,
    keys,
    afterPaint,
    eachFrame,
    painted,
    shows,
    messageBox: () =>
      document.querySelector<HTMLTextAreaElement>('textarea[aria-label=Message]') ?? document.querySelector('textarea'),
    /** The longest task since the last call. The browser tells only of those over 50 ms, so it is 0 without one. */
    longestTask: (): number => Math.max(0, ...tasks.splice(0)),
  };
}
