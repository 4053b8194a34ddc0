import type { EntryId, MarkerEntry, PlanEntry } from '@flybridge/protocol';
import { Brain, CircleAlert, CircleStop, FileSearch, ListChecks, TriangleAlert } from 'lucide-react';
import { memo, type ReactElement, type ReactNode } from 'react';
import { entryIn, useEntry } from '../../bridge/live-hooks.ts';
import { useSelected } from '../../bridge/observable.ts';
import { useConversation, useFold } from './context.ts';
import { FoldLine } from './FoldLine.tsx';
import { Message } from './Message.tsx';
import { PlanList, planProgress } from './PlanList.tsx';
import { describeLookups, type Row, sameRow } from './rows.ts';
import { ToolCall } from './ToolCall.tsx';

export const RowView = memo(
  function RowView({ row: { kind, ids } }: { row: Row }): ReactElement {
    const entries = ids.map((id) => <EntryView key={id} id={id} />);
    return (
      <div className="column">
        {kind === 'thought' ? (
          <Thought ids={ids}>{entries}</Thought>
        ) : ids.length > 1 ? (
          <Lookups ids={ids}>{entries}</Lookups>
        ) : (
          entries
        )}
      </div>
    );
  },
  (a, b) => sameRow(a.row, b.row),
);

function EntryView({ id }: { id: EntryId }): ReactNode {
  const entry = useEntry(useConversation().live, id);
  switch (entry?.kind) {
    case 'message':
      return <Message entry={entry} />;
    case 'tool':
      return <ToolCall entry={entry} />;
    case 'plan':
      return <Plan entry={entry} />;
    case 'marker':
      return <Marker entry={entry} />;
    case undefined:
      return null;
  }
}

interface FoldedProps {
  ids: EntryId[];
  children: ReactNode;
}

/** Enough of a thought to fill its line. */
const PREVIEW_CHARACTERS = 200;

function Thought({ ids: [first = 0], children }: FoldedProps): ReactElement {
  const fold = useFold(`thought:${first}`, false);
  const preview = useSelected(useConversation().live.state, (state) => {
    const entry = entryIn(state, first);
    return entry?.kind === 'message' ? entry.text.slice(0, PREVIEW_CHARACTERS).replace(/[*#`]/g, '') : '';
  });
  return (
    <div className="folded">
      <FoldLine fold={fold} icon={<Brain />}>
        <span>Thought</span>
        {!fold.open && <span className="clip">· {preview}</span>}
      </FoldLine>
      {fold.open && <div className="folded-content">{children}</div>}
    </div>
  );
}

function Lookups({ ids, children }: FoldedProps): ReactElement {
  const fold = useFold(`lookups:${ids[0]}`, false);
  const summary = useSelected(useConversation().live.state, (state) =>
    describeLookups(ids.map((id) => entryIn(state, id))),
  );
  return (
    <div className="folded">
      <FoldLine fold={fold} icon={<FileSearch />}>
        <span className="clip">{summary}</span>
      </FoldLine>
      <div className="folded-content" hidden={!fold.open}>
        {children}
      </div>
    </div>
  );
}

function Plan({ entry: { id, items } }: { entry: PlanEntry }): ReactElement {
  const fold = useFold(`plan:${id}`, true);
  return (
    <div className="folded">
      <FoldLine fold={fold} icon={<ListChecks />}>
        <span>Plan {planProgress(items)}</span>
      </FoldLine>
      {fold.open && (
        <div className="folded-content">
          <PlanList items={items} />
        </div>
      )}
    </div>
  );
}

const MARKER_ICONS = { info: <CircleStop />, warning: <TriangleAlert />, error: <CircleAlert /> };

function Marker({ entry: { tone, text, detail } }: { entry: MarkerEntry }): ReactElement {
  return (
    <div className="marker" data-tone={tone}>
      {MARKER_ICONS[tone]}
      <div>
        <p>{text}</p>
        {detail && <p className="soft small">{detail}</p>}
      </div>
    </div>
  );
}
