import { monitorEventLoopDelay } from 'node:perf_hooks';
import { isMainThread } from 'node:worker_threads';

/** Loaded into a server with `--import`. At each SIGUSR2 it prints how the process has fared since the last one. */

const SAMPLE_MS = 10;

if (isMainThread) {
  const delay = monitorEventLoopDelay({ resolution: SAMPLE_MS });
  let since = { time: performance.now(), cpu: process.cpuUsage() };
  delay.enable();
  process.on('SIGUSR2', () => {
    const { user, system } = process.cpuUsage(since.cpu);
    const vitals = {
      memory: process.memoryUsage.rss() / 1e6,
      core: (user + system) / 10 / (performance.now() - since.time),
      // The histogram holds the time between two ticks of its timer.
      delay: Math.max(0, delay.percentile(99) / 1e6 - SAMPLE_MS),
    };
    console.log(`vitals ${JSON.stringify(vitals)}`);
    delay.reset();
    since = { time: performance.now(), cpu: process.cpuUsage() };
  });
}
