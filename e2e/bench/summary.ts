export const RUNS = 5;

/** The median of some times, and that with their range as text. */
export function summarise(times: number[], unit = 's', digits = 2): { median: number; text: string } {
  const sorted = times.toSorted((a, b) => a - b);
  const median = sorted[Math.floor(sorted.length / 2)] ?? Number.NaN;
  return {
    median,
    text: `${median.toFixed(digits)} ${unit} (${sorted[0]?.toFixed(digits)}–${sorted.at(-1)?.toFixed(digits)})`,
  };
}

export async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
