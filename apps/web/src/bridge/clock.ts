import { useEffect, useState } from 'react';
import { socket } from './socket.ts';

/** How far the bridge's clock is ahead of this device's. */
let skewMs = 0;
socket.listen((event) => {
  if (event.type === 'heartbeat') skewMs = event.now - Date.now();
});

/** The time by the bridge's clock, to compare with the times that the bridge gives. */
export function bridgeNow(): number {
  return Date.now() + skewMs;
}

/** The time, and a new render every `intervalMs`. */
export function useNow(intervalMs: number, clock = bridgeNow): number {
  const [now, setNow] = useState(clock);
  useEffect(() => {
    const timer = setInterval(() => setNow(clock()), intervalMs);
    return () => clearInterval(timer);
  }, [intervalMs, clock]);
  return now;
}
