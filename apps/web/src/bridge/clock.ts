import { use, useEffect, useState } from 'react';
import { MachineContext } from './machine-scope.ts';
import { useClient } from './use-client.ts';

/** The time, by the clock of this part's machine unless another is given, and a new render every `intervalMs`. */
export function useNow(intervalMs: number, otherClock?: () => number): number {
  const client = useClient();
  const { clockAheadMs } = use(MachineContext);
  const clock = otherClock ?? client.now;
  const [now, setNow] = useState(clock);
  useEffect(() => {
    const timer = setInterval(() => setNow(clock()), intervalMs);
    return () => clearInterval(timer);
  }, [intervalMs, clock]);
  return otherClock ? now : now + clockAheadMs;
}
