import { closeSync, openSync } from 'node:fs';
import { devNull } from 'node:os';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '@flybridge/protocol';
import { codeOf } from './errors.ts';

/** Another thread can take the spare descriptor while it is free, but only for as long as it reads one file. */
const ATTEMPTS = 20;
const RETRY_MS = 50;

export class OutOfDescriptors extends Refusal {
  constructor() {
    super(
      'conflict',
      'The bridge has too many files open. Close some agents or terminals, or start it with a higher “ulimit -n”.',
    );
  }
}

export function isOutOfDescriptors(error: unknown): boolean {
  return codeOf(error) === 'EMFILE' || codeOf(error) === 'ENFILE';
}

/** For a library that fails without saying why. `needed` is how many descriptors it takes. */
export function refuseIfOutOfDescriptors(needed: number): void {
  const opened = Array.from({ length: needed }, reserve);
  for (const descriptor of opened) if (descriptor !== undefined) closeSync(descriptor);
  if (opened.includes(undefined)) throw new OutOfDescriptors();
}

let spare: number | undefined;

/**
 * Does synchronous work that opens one file at a time, in a turn of its own, even if every descriptor is in use. Ending a
 * process is what frees descriptors, so finding that process must not need a free one.
 */
export async function withSpareDescriptor<T>(work: () => T): Promise<T> {
  await nextTurn();
  for (let attempt = 1; ; attempt++) {
    if (spare !== undefined) closeSync(spare);
    try {
      return work();
    } catch (error) {
      if (!isOutOfDescriptors(error) || attempt === ATTEMPTS) throw error;
    } finally {
      spare = reserve();
    }
    await sleep(RETRY_MS);
  }
}

function reserve(): number | undefined {
  try {
    return openSync(devNull, 'r');
  } catch {
    return undefined;
  }
}
