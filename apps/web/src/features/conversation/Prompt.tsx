import type { EntryId } from '@flybridge/protocol';
import { PencilLine } from 'lucide-react';
import type { ReactElement } from 'react';
import { entryIn, useBusy } from '../../bridge/live-hooks.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { IconButton } from '../../ui/Button.tsx';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { Attachments } from '../../viewers/Attachments.tsx';
import { useConversation, useFold } from './context.ts';
import { FoldLine } from './FoldLine.tsx';
import { wholeMessage } from './Message.tsx';

/** A longer prompt is mostly something pasted, and is folded to its start. */
const SHOWN_LINES = 16;
const SHOWN_CHARACTERS = 1_600;

/** What the user wrote, exactly as they wrote it. `ids` are consecutive parts of one message. */
export function Prompt({ ids }: { ids: EntryId[] }): ReactElement {
  const { live, onEditFrom } = useConversation();
  const busy = useBusy(live);
  const fold = useFold(`prompt:${ids[0]}`, false, ids);
  // Of a message's parts, only the last one changes.
  const last = useSelected(live.state, (state) => entryIn(state, ids.at(-1) ?? 0));
  const parts = ids.map((id) => entryIn(live.state.value, id)).filter((entry) => entry?.kind === 'message');
  const text = parts.map((part) => part.text).join('');
  const start = text.slice(0, SHOWN_CHARACTERS).split('\n', SHOWN_LINES).join('\n');
  const isLong = start.length < text.trimEnd().length;
  return (
    <div className="message" data-role="user">
      <div className="prompt">
        {parts[0]?.steered && <p className="soft small">Steered</p>}
        <p dir="auto">
          <span className="unseen">{last?.parent === undefined ? 'You: ' : 'Task: '}</span>
          {isLong && !fold.open ? `${start}…` : text}
        </p>
        {isLong && (
          <FoldLine fold={fold}>
            {fold.open ? 'Show less' : `Show all ${text.length.toLocaleString('en')} characters`}
          </FoldLine>
        )}
        <Attachments attachments={parts.flatMap((part) => part.attachments ?? [])} />
      </div>
      {text && last?.kind === 'message' && <CopyButton label="Copy message" text={() => wholeMessage(live, last)} />}
      {onEditFrom && last?.kind === 'message' && last.parent === undefined && !last.steered && !busy && (
        <IconButton
          className="edit-from"
          icon={PencilLine}
          label="Edit from here"
          onClick={() => onEditFrom(last.partOf ?? last.id)}
        />
      )}
    </div>
  );
}
