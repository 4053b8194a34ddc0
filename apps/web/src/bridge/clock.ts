import { useEffect, useState } from 'react';
import { useClient } from './use-client.ts';

/** The time, by the bridge's clock unless another is given, and a new render every `intervalMs`. */
export function useNow(intervalMs: number, otherClock?: () => number): number {
  const client = useClient();
  const clock = otherClock ?? client.now;
  const [now, setNow] = useState(clock);
  useEffect(() => {
    const timer = setInterval(() => setNow(clock()), intervalMs);
    return () => clearInterval(timer);
  }, [intervalMs, clock]);
  return now;
}
