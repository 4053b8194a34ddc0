import { useMachineName } from '../../bridge/machine-scope.ts';
import { useMachines } from '../../bridge/machines.tsx';

/** Each machine has its own rules. Once there are several, this is " on" and the one at hand. */
export function useRuleReach(): string {
  const machine = useMachineName();
  const hasOthers = useMachines().length > 0;
  return machine || hasOthers ? ` on ${machine ?? 'the local machine'}` : '';
}
