import { expect } from '@playwright/test';

/** For what needs only the page and the bridge. It is Playwright's own limit for an action in a script. */
const PAGE_TIMEOUT_MS = 30_000;
/** Playwright's own pauses grow to a second, which a script would lose at every turn. */
const POLL_MS = [20, 50, 100];

/** Looks until there is a value, and returns it. `problem` is what to say if none comes. */
export async function until<T>(
  look: () => Promise<T | undefined | false>,
  problem: string,
  timeout = PAGE_TIMEOUT_MS,
): Promise<T> {
  let value: T | undefined | false;
  const found = async (): Promise<boolean> => {
    value = await look();
    return value !== undefined && value !== false;
  };
  await expect.poll(found, { message: problem, timeout, intervals: POLL_MS }).toBe(true);
  return value as T;
}
