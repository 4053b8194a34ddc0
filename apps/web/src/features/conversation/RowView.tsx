import type { EntryId, MarkerEntry, PlanEntry } from '@flybridge/protocol';
import { Brain, CircleAlert, FileSearch, Info, ListChecks, MessageCircleQuestion, TriangleAlert } from 'lucide-react';
import { memo, type ReactElement, type ReactNode } from 'react';
import { entryIn, useEntry } from '../../bridge/live-hooks.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { PlainText } from '../../ui/PlainText.tsx';
import { readableJson } from '../../viewers/tool-text.ts';
import { useConversation, useFold } from './context.ts';
import { FoldLine } from './FoldLine.tsx';
import { Message } from './Message.tsx';
import { Note } from './Note.tsx';
import { PlanList, planProgress } from './PlanList.tsx';
import { Prompt } from './Prompt.tsx';
import { describeLookups, type Row, sameRow } from './rows.ts';
import { Subagent } from './Subagent.tsx';
import { ToolCall } from './ToolCall.tsx';
import { TurnSummary } from './TurnSummary.tsx';

/** Deeper work is indented no further, or nothing would be left of a phone's column. */
const MAX_INDENT = 4;

export const RowView = memo(
  function RowView({ row }: { row: Row }): ReactElement {
    let content = contentOf(row);
    for (let level = Math.min(row.depth, MAX_INDENT); level > 0; level--)
      content = <div className="nested">{content}</div>;
    return <div className="column">{content}</div>;
  },
  (a, b) => sameRow(a.row, b.row),
);

function contentOf(row: Row): ReactNode {
  const { kind, ids, newest } = row;
  if (kind === 'prompt') return <Prompt ids={ids} />;
  if (kind === 'work') return <Work row={row} />;
  if (kind === 'summary') return <TurnSummary id={row.key} answer={row.about ?? []} />;
  const entries = ids.map((id) => <EntryView key={id} id={id} newest={newest} />);
  if (kind === 'thought') return <Thought ids={ids}>{entries}</Thought>;
  return ids.length > 1 ? <Lookups ids={ids}>{entries}</Lookups> : entries;
}

/** A finished turn's work, as one line. */
function Work({ row }: { row: Row }): ReactElement {
  const { toggleWork, onUnfold } = useConversation();
  const open = row.turn !== 'folded';
  const toggle = (): void => {
    if (!open) onUnfold();
    toggleWork(row);
  };
  return (
    <FoldLine fold={{ open, toggle }}>
      <span className="clip">{row.label}</span>
    </FoldLine>
  );
}

function EntryView({ id, newest }: { id: EntryId; newest: Row['newest'] }): ReactNode {
  const entry = useEntry(useConversation().live, id);
  switch (entry?.kind) {
    case 'message':
      return <Message entry={entry} />;
    case 'tool':
      return <ToolCall entry={entry} newest={newest} />;
    case 'plan':
      return <Plan entry={entry} />;
    case 'marker':
      return <Marker entry={entry} />;
    case 'note':
      return <Note entry={entry} />;
    case 'subagent':
      return <Subagent entry={entry} />;
    case 'turn':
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

function Thought({ ids, children }: FoldedProps): ReactElement {
  const [first = 0] = ids;
  const fold = useFold(`thought:${first}`, false, ids);
  const preview = useSelected(useConversation().live.state, (state) => {
    const entry = entryIn(state, first);
    return entry?.kind === 'message' ? entry.text.slice(0, PREVIEW_CHARACTERS).replace(/[*#`]/g, '') : '';
  });
  return (
    <div className="folded">
      <FoldLine fold={fold} icon={<Brain />}>
        <span>Thought</span>
        {!fold.open && (
          <span className="fold-preview clip">
            · <bdi>{preview}</bdi>
          </span>
        )}
      </FoldLine>
      {fold.open && <div className="folded-content">{children}</div>}
    </div>
  );
}

function Lookups({ ids, children }: FoldedProps): ReactElement {
  const fold = useFold(`lookups:${ids[0]}`, false, ids);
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
  const fold = useFold(`plan:${id}`, true, [id]);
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

const MARKER_ICONS = { info: <Info />, warning: <TriangleAlert />, error: <CircleAlert /> };

function Marker({ entry: { id, tone, text, detail, subject } }: { entry: MarkerEntry }): ReactElement {
  const fold = useFold(`marker:${id}`, false, tone === 'error' ? [id] : []);
  return (
    <div className="marker" data-tone={tone} data-subject={subject}>
      {subject ? <MessageCircleQuestion /> : MARKER_ICONS[tone]}
      <div>
        <p dir="auto">{text}</p>
        {detail && tone !== 'error' && (
          <p className="soft small" dir="auto">
            {detail}
          </p>
        )}
        {detail && tone === 'error' && <FoldLine fold={fold}>Details</FoldLine>}
        {detail && fold.open && <PlainText text={readableJson(detail)} fromEnd />}
      </div>
    </div>
  );
}
