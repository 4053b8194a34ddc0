import { useState } from 'react';
import { type Group, heldInPlace } from './groups.ts';

/** While `hold` is the same text, rows stay where they were when it became that. Without it, they follow `groups`. */
export function useSteadyGroups(groups: Group[], hold: string | undefined): Group[] {
  const [held, setHeld] = useState<{ hold?: string; groups: Group[] }>({ groups });
  if (held.hold !== hold) setHeld({ hold, groups });
  return hold !== undefined && held.hold === hold ? heldInPlace(held.groups, groups) : groups;
}
