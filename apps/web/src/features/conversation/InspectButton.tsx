import type { EntryId } from '@flybridge/protocol';
import { ArrowLeftRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { entryIn } from '../../bridge/live-hooks.ts';
import { IconButton } from '../../ui/Button.tsx';
import { showMessages } from '../../workbench/entry-jumps.ts';
import { useConversation } from './context.ts';

/** Leads from a row to the messages that made it. */
export function InspectButton({ ids }: { ids: EntryId[] }): ReactNode {
  const { live } = useConversation();
  const entries = ids.flatMap((id) => entryIn(live.state.value, id) ?? []);
  // A marker is the bridge's own remark.
  if (entries.every(({ kind }) => kind === 'marker')) return null;
  // The log knows a long message by its first part.
  const entryIds = new Set(entries.map((entry) => (entry.kind === 'message' && entry.partOf) || entry.id));
  return (
    <div className="inspect-row">
      <IconButton
        icon={ArrowLeftRight}
        label="Show in the Inspector"
        onClick={() => showMessages(live.id, [...entryIds])}
      />
    </div>
  );
}
