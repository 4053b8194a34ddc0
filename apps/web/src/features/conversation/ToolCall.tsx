import { isOpen, type ToolEntry, type ToolKind } from '@flybridge/protocol';
import {
  Activity,
  Brain,
  CircleSlash,
  CircleX,
  Clock,
  FileInput,
  FileText,
  Globe,
  Hand,
  Info,
  LoaderCircle,
  type LucideIcon,
  Pencil,
  Search,
  ShieldCheck,
  SquareTerminal,
  ToggleRight,
  Trash2,
  Wrench,
} from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { isViewer } from '../../bridge/credentials.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { canOnlyWatch } from '../../bridge/watching.ts';
import { IconButton } from '../../ui/Button.tsx';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { baseName, relativeTo, shortenPaths } from '../../ui/paths.ts';
import { formatWorked } from '../../ui/time.ts';
import { useConversation, useFold } from './context.ts';
import { FoldLine } from './FoldLine.tsx';
import { PathLink } from './PathLink.tsx';
import type { Row } from './rows.ts';
import { FoldedOutput, ToolDetails } from './ToolDetails.tsx';
import { hasFailed, isDocument } from './turns.ts';
import { endingOf, verdictOf } from './verdict.ts';
import './tool-call.css';

const KINDS: Record<ToolKind, { icon: LucideIcon; word: string }> = {
  read: { icon: FileText, word: 'Read' },
  edit: { icon: Pencil, word: 'Edit' },
  delete: { icon: Trash2, word: 'Delete' },
  move: { icon: FileInput, word: 'Move' },
  search: { icon: Search, word: 'Search' },
  execute: { icon: SquareTerminal, word: 'Command' },
  think: { icon: Brain, word: 'Think' },
  fetch: { icon: Globe, word: 'Fetch' },
  switch_mode: { icon: ToggleRight, word: 'Change of mode' },
  other: { icon: Wrench, word: 'Tool call' },
};

/** More than one line shows. The unfolded call has the whole title. */
const TITLE_CHARACTERS = 300;
/** A call that took less has its time only in its details. */
const SLOW_MS = 2_000;

interface ToolCallProps {
  entry: ToolEntry;
  newest: Row['newest'];
}

export function ToolCall({ entry, newest }: ToolCallProps): ReactElement {
  const { live } = useConversation();
  const folder = useSelected(live.state, ({ view }) => view?.session.folder ?? '');
  const asked = useSelected(
    live.state,
    ({ view }) =>
      view?.session.questions.some((question) => question.kind === 'permission' && question.entryId === entry.id) ??
      false,
  );
  const { id, toolKind, status, locations, lines } = entry;
  const decision = entry.decisions?.at(-1);
  const { icon: Icon, word } = KINDS[toolKind];
  // While it is asked about, the dialog shows all of it.
  const fold = useFold(`tool:${id}`, (newest !== undefined || isDocument(entry)) && !asked, [id]);
  const hasNothingElse =
    entry.body?.content.length === 0 && !entry.body.findings && !isOpen(entry) && toolKind !== 'execute';
  const details = useFold(`raw:${id}`, hasNothingElse);
  const title = shortenPaths(folder, entry.title.slice(0, TITLE_CHARACTERS)) || word;
  const path =
    toolKind === 'execute'
      ? undefined
      : (locations[0] ?? entry.body?.content.find((item) => item.type === 'diff'))?.path;
  const named = path && [relativeTo(folder, path), baseName(path)].find((name) => name !== '.' && title.includes(name));
  const linked = (text: string): ReactNode =>
    path && (
      <PathLink inButton {...{ entry, folder, path }}>
        {text}
      </PathLink>
    );
  const start = named ? title.lastIndexOf(named) : 0;

  const aside = (
    <>
      {lines && <LineCountBadge {...lines} />}
      {decision?.allowed && decision.by.kind === 'rule' && (
        <span className="tool-verdict" title={verdictOf(decision, live.id)}>
          <ShieldCheck role="img" aria-label="Allowed by a rule" />
        </span>
      )}
      <Outcome entry={entry} asked={asked} />
    </>
  );
  return (
    <div
      className="tool-call"
      data-entry={id}
      data-kind={toolKind}
      data-status={status}
      data-open={fold.open || undefined}
      data-compact={newest === 'with others' || undefined}
    >
      <FoldLine fold={fold} icon={<Icon role="img" aria-label={word} />} aside={aside}>
        <span className="tool-title clip" dir={toolKind === 'execute' ? 'ltr' : 'auto'}>
          {named ? (
            <>
              {title.slice(0, start)}
              {linked(named)}
              {title.slice(start + named.length)}
            </>
          ) : (
            title
          )}
        </span>
        {path && !named && locations[0] && <span className="clip soft">{linked(relativeTo(folder, path))}</span>}
      </FoldLine>
      {fold.open && <IconButton icon={Info} label="Details" aria-expanded={details.open} onClick={details.toggle} />}
      {fold.open ? <ToolDetails {...{ entry, folder }} withDetails={details.open} /> : <FoldedOutput entry={entry} />}
    </div>
  );
}

function Outcome({ entry, asked }: { entry: ToolEntry; asked: boolean }): ReactNode {
  const { live } = useConversation();
  const working = useSelected(
    live.state,
    ({ view }) =>
      // A viewer is not told which call a question is about, so none is shown as running meanwhile.
      (view?.session.phase.name === 'working' && !(isViewer && view.session.questions.length > 0)) ||
      entry.body?.content.some((item) => item.type === 'terminal' && view?.session.running.includes(item.terminalId)),
  );
  const inBackground = useSelected(live.state, ({ view }) =>
    view?.session.background.some(
      ({ entryId, ended }) => !ended && (entryId === entry.id || entryId === (entry.parent ?? 0)),
    ),
  );
  const { status, decisions, startedAt, endedAt } = entry;
  const decision = decisions?.at(-1);
  if (asked)
    return (
      <Verdict tone="attention" icon={<Hand />} text={canOnlyWatch(live.id) ? 'Waits for an answer' : 'Needs you'} />
    );
  if (decision && !decision.allowed && decision.by.kind !== 'nobody')
    return <Verdict icon={<CircleSlash />} text={decision.by.kind === 'rule' ? 'Denied by a rule' : 'Rejected'} />;
  if (status === 'unfinished')
    return <Verdict icon={<CircleSlash />} text={entry.stopped ? 'Stopped' : 'Not finished'} />;
  if (inBackground && entry.parent === undefined) return <Verdict icon={<Activity />} text="In the background" />;
  if (isOpen(entry)) {
    return working || inBackground ? (
      <LoaderCircle className="spin" role="img" aria-label="Running" />
    ) : (
      <Verdict icon={<Clock />} text="No result yet" />
    );
  }
  const duration = endedAt !== undefined && endedAt - startedAt >= SLOW_MS && formatWorked(endedAt - startedAt);
  if (hasFailed(entry)) {
    const text = [endingOf(entry) ?? 'Failed', duration].filter(Boolean).join(' · ');
    return <Verdict tone="danger" icon={<CircleX />} text={text} />;
  }
  return (
    <span>
      <span className="unseen">Completed</span> {duration}
    </span>
  );
}

function Verdict({ tone, icon, text }: { tone?: 'attention' | 'danger'; icon: ReactNode; text: string }): ReactElement {
  return (
    <span className="tool-verdict" data-tone={tone}>
      {icon}
      {text}
    </span>
  );
}
