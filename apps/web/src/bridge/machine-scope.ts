import { createContext, use } from 'react';

/** The machine that a part of the page is about. Without a name, it is the bridge's own. */
export interface MachineScope {
  machine?: string;
  isAway: boolean;
  /** How far its clock is ahead of the bridge's. */
  clockAheadMs: number;
}

export const MachineContext = createContext<MachineScope>({ isAway: false, clockAheadMs: 0 });

export function useMachineName(): string | undefined {
  return use(MachineContext).machine;
}

/** The end of a sentence about what must wait. */
export function useWhenBack(): string {
  return `when ${useAwaited()} is back`;
}

/** What must come back first. */
export function useAwaited(): string {
  const { machine, isAway } = use(MachineContext);
  return (isAway && machine) || 'the bridge';
}
