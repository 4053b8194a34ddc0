import { useEffect, useState } from 'react';
import { socket } from '../bridge/socket.ts';

export function formatDuration(milliseconds: number): string {
  const seconds = Math.max(0, milliseconds) / 1000;
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  return seconds < 10 ? `${seconds.toFixed(1)} s` : formatElapsed(milliseconds);
}

/** In whole seconds, for a clock that is still running. */
export function formatElapsed(milliseconds: number): string {
  const seconds = Math.floor(Math.max(0, milliseconds) / 1000);
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function formatAge(milliseconds: number): string {
  const minutes = Math.floor(milliseconds / 60_000);
  if (minutes < 1) return 'now';
  if (minutes < 60) return `${minutes}m`;
  return minutes < 24 * 60 ? `${Math.floor(minutes / 60)}h` : `${Math.floor(minutes / (24 * 60))}d`;
}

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
