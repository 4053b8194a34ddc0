/** After a tool call: soon enough to feel live, and late enough for a burst of calls to share one look. */
const SOON_MS = 300;
/** For changes that no call announces, such as those of a long command. */
const POLL_MS = 2_000;
/** Looking takes at most about a fifth of the time, however large the folder is. */
const REST_FACTOR = 4;

export interface Pace {
  look(): Promise<void>;
  /** Nobody needs polling for a session that no page shows. */
  isWatched(): boolean;
  signal: AbortSignal;
}

/** Looks at the disk now and then, until `signal` aborts. Returns a function that asks for a look soon. */
export function paceLooks({ look, isWatched, signal }: Pace): () => void {
  let timer: NodeJS.Timeout | undefined;
  let rest = 0;
  let wanted = false;
  let looking = false;
  const plan = (): void => {
    clearTimeout(timer);
    if (!signal.aborted) timer = setTimeout(run, Math.max(wanted ? SOON_MS : POLL_MS, rest));
  };
  const run = async (): Promise<void> => {
    if (wanted || isWatched()) {
      const startedAt = performance.now();
      [wanted, looking] = [false, true];
      await look();
      [rest, looking] = [Math.min(60_000, REST_FACTOR * (performance.now() - startedAt)), false];
    }
    plan();
  };
  signal.addEventListener('abort', () => clearTimeout(timer));
  plan();
  return () => {
    if (wanted) return;
    wanted = true;
    if (!looking) plan();
  };
}
