import { useRef, useState } from 'react';

/**
 * Where the scrubber's thumb is while the bridge has not caught up with it. One jump is on its way at a time, and the places
 * that the thumb passes meanwhile are skipped.
 */
export function useScrubbing(seek: (to: number) => Promise<unknown>): [number | undefined, (to: number) => void] {
  const [held, setHeld] = useState<number>();
  const wanted = useRef<number>(undefined);
  const follow = async (): Promise<void> => {
    for (let sent: number | undefined; wanted.current !== sent && wanted.current !== undefined; ) {
      sent = wanted.current;
      // The caller shows a refusal.
      await seek(sent).catch(() => {});
    }
    wanted.current = undefined;
    // The new place is drawn with the next frame.
    requestAnimationFrame(() => wanted.current === undefined && setHeld(undefined));
  };
  const scrub = (to: number): void => {
    const isIdle = wanted.current === undefined;
    wanted.current = to;
    setHeld(to);
    if (isIdle) void follow();
  };
  return [held, scrub];
}
