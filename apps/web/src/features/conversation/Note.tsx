import type { NoteEntry, ToolStatus } from '@flybridge/protocol';
import { FoldVertical, ListChecks, MessagesSquare } from 'lucide-react';
import type { ReactElement } from 'react';
import { Attachments } from '../../viewers/Attachments.tsx';
import { Markdown } from '../../viewers/markdown/Markdown.tsx';
import { useFold } from './context.ts';
import { FoldLine } from './FoldLine.tsx';

const ICONS = { plan: <ListChecks />, compaction: <FoldVertical />, relay: <MessagesSquare /> };

const COMPACTION: Record<ToolStatus, string> = {
  pending: 'Compacting the context…',
  in_progress: 'Compacting the context…',
  completed: 'Context compacted',
  failed: 'Compaction failed',
  unfinished: 'Compaction cancelled',
};

/** A plan in prose, a compaction with its summary, or a message between two of the agent's sessions. */
export function Note({ entry: { id, subject, title, text, attachments, status } }: { entry: NoteEntry }): ReactElement {
  const fold = useFold(`note:${id}`, subject !== 'compaction', [id]);
  const heading =
    subject === 'compaction' ? [status ? COMPACTION[status] : 'Compaction', title].filter(Boolean).join(': ') : title;
  if (!text && !attachments?.length) {
    return (
      <p className="fold-line" data-note data-status={status}>
        {ICONS[subject]}
        <span className="clip">{heading}</span>
      </p>
    );
  }
  return (
    <div className="folded" data-note data-status={status}>
      <FoldLine fold={fold} icon={ICONS[subject]}>
        <span className="clip">{heading}</span>
      </FoldLine>
      {fold.open && (
        <div className="folded-content note">
          <Markdown text={text} />
          <Attachments attachments={attachments} />
        </div>
      )}
    </div>
  );
}
