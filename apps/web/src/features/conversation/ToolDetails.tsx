import {
  fold as folded,
  isOpen,
  isReplayId,
  planOf,
  repeatsFindings,
  type ToolBody,
  type ToolContent,
  type ToolEntry,
  terminalText,
  unfenced,
} from '@flybridge/protocol';
import { Fragment, type ReactElement, type ReactNode, useMemo } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useWhenBack } from '../../bridge/machine-scope.ts';
import { useWholeCall } from '../../bridge/queries.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { Command } from '../../ui/Command.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { baseName, relativeTo, shortenPaths } from '../../ui/paths.ts';
import { formatDuration } from '../../ui/time.ts';
import { Attachments } from '../../viewers/Attachments.tsx';
import { DiffView } from '../../viewers/diff/DiffView.tsx';
import { Markdown } from '../../viewers/markdown/Markdown.tsx';
import { textSource } from '../../viewers/terminal/output-source.ts';
import { TerminalView } from '../../viewers/terminal/TerminalView.tsx';
import { terminalStream } from '../../viewers/terminal/terminal-stream.ts';
import { hasContent, readableJson } from '../../viewers/tool-text.ts';
import { FileMentions } from '../../workbench/FileMentions.tsx';
import { CommandInput } from './CommandInput.tsx';
import { useConversation } from './context.ts';
import { Findings } from './Findings.tsx';
import { PathLink } from './PathLink.tsx';
import { endingOf, verdictOf } from './verdict.ts';

/** A title up to this long fits its line, even on a phone. */
const SHORT_TITLE_CHARACTERS = 24;
/** And one up to this long fits on a desktop. */
const LINE_CHARACTERS = 70;

/** More of a failure's reason than its line shows. */
const REASON_CHARACTERS = 300;

/** A folded call says in one line why it failed. Its output stays in the document, for tests and tools that read it. */
export function FoldedOutput({ entry }: { entry: ToolEntry }): ReactNode {
  const text = entry.body?.content.map((item) => (item.type === 'text' ? item.text : '')).join('\n');
  if (!text) return null;
  // A command has its exit code, and what follows a rejection is meant for the model.
  const tellsWhy =
    entry.status === 'failed' && entry.toolKind !== 'execute' && entry.decisions?.at(-1)?.allowed !== false;
  if (!tellsWhy) return <pre hidden>{text}</pre>;
  return <p className="tool-reason clip">{terminalText(unfenced(text)).trim().slice(0, REASON_CHARACTERS)}</p>;
}

interface ToolDetailsProps {
  entry: ToolEntry;
  folder: string;
  /** With all else that is known about the call. */
  withDetails: boolean;
}

export function ToolDetails({ entry, folder, withDetails }: ToolDetailsProps): ReactElement {
  const { live, target } = useConversation();
  const [fetched, loadAllLines] = useWholeCall(live.id, entry.id, entry.revision, !entry.body);
  const body = entry.body ?? fetched.data?.body;
  if (!body)
    return (
      <p className="tool-note" data-loading={!fetched.error || undefined}>
        {fetched.error?.message ?? 'Loading…'}
      </p>
    );

  const { toolKind } = entry;
  const title = body.title ?? entry.title;
  const command = body.command ?? (toolKind === 'execute' ? title : undefined);
  const plan = planOf({ toolKind, body });
  // What follows a plan that has been decided is meant for the model. Find still leads to it.
  const onlyPlan = plan !== undefined && entry.decisions !== undefined && target?.entryId !== entry.id;
  const needsWidth = command === title && !title.includes('\n') && title.length <= LINE_CHARACTERS;
  const diffs = body.content.filter((item) => item.type === 'diff');
  const named = (path: string): boolean =>
    diffs.length === 1 && (title.includes(baseName(path)) || entry.locations[0]?.path === path);
  const sought = target?.entryId === entry.id ? target.around?.match : undefined;
  const isSought = (text: string): boolean => sought !== undefined && folded(text).includes(folded(sought));
  // A path that find has led to is shown, and as much of it as has the match.
  const caption = (path: string): ReactNode => {
    const found = isSought(path) && !isSought(shortenPaths(folder, title));
    const relative = relativeTo(folder, path);
    const link = <PathLink {...{ entry, folder, path }}>{found && !isSought(relative) ? path : relative}</PathLink>;
    return (found || !named(path)) && <p className={`tool-note ${found ? 'found-path' : 'clip'}`}>{link}</p>;
  };
  return (
    <div className="tool-details">
      {withDetails && <Particulars entry={entry} body={body} folder={folder} />}
      {command && !(needsWidth && command.length <= SHORT_TITLE_CHARACTERS) && (
        <div className={needsWidth ? 'narrow-only' : undefined}>
          <Command line={command} />
        </div>
      )}
      {body.findings && <Findings entry={entry} folder={folder} findings={body.findings} />}
      {plan !== undefined && (
        <FileMentions live={live}>
          <Markdown text={plan} />
        </FileMentions>
      )}
      {body.content.map(
        (item, index) =>
          !repeatsFindings(item, body.findings) &&
          !(plan !== undefined && (index === 0 || (onlyPlan && item.type === 'text'))) && (
            // biome-ignore lint/suspicious/noArrayIndexKey: content has no ids, and is replaced as a whole
            <div key={index}>
              {item.type === 'diff' && caption(item.path)}
              <Content
                {...{ item, entry, loadAllLines }}
                id={`${live.id}:${entry.id}:${index}`}
                start={item.type === 'diff' ? entry.diffStarts?.[diffs.indexOf(item)] : undefined}
              />
            </div>
          ),
      )}
    </div>
  );
}

interface ContentProps {
  item: ToolContent;
  entry: ToolEntry;
  id: string;
  /** The line at which a diff starts. */
  start: number | null | undefined;
  loadAllLines(): void;
}

function Content({ item, entry, id, start, loadAllLines }: ContentProps): ReactNode {
  const { live, target, diffParts } = useConversation();
  const sought = target?.entryId === entry.id && target.match !== undefined;
  const online = useOnline();
  const whenBack = useWhenBack();
  const running = useSelected(
    live.state,
    ({ view }) => item.type === 'terminal' && view?.session.running.includes(item.terminalId),
  );
  const terminalId = item.type === 'terminal' ? item.terminalId : undefined;
  // Most agents run commands themselves, and several report the output only as text.
  const isOutput = item.type === 'text' && entry.toolKind === 'execute' && entry.status !== 'pending';
  const output = isOutput ? unfenced(item.text) : undefined;
  const source = useMemo(() => {
    if (terminalId !== undefined) return terminalStream(live.socket, live.id, terminalId);
    return output === undefined ? undefined : textSource(output);
  }, [live, terminalId, output]);

  if (source) {
    const emptyText =
      terminalId && !online
        ? `The output will be shown ${whenBack}.`
        : isOpen(entry)
          ? 'No output yet'
          : isReplayId(live.id)
            ? 'No output in the recording'
            : entry.status === 'unfinished'
              ? 'No output was reported'
              : 'No output';
    return (
      <>
        <TerminalView id={id} source={source} emptyText={emptyText} sought={sought} />
        {terminalId && running && <CommandInput sessionId={live.id} terminalId={terminalId} />}
      </>
    );
  }
  if (item.type === 'attachment') return <Attachments attachments={[item.attachment]} />;
  if (item.type === 'session') return <p className="tool-note">Session: {item.title}</p>;
  if (item.type === 'diff')
    return (
      <DiffView onLoadAllLines={loadAllLines} diff={item} start={start} memory={{ choices: diffParts, key: id }} />
    );
  return item.type === 'text' && <PlainText text={terminalText(unfenced(item.text))} />;
}

function Particulars({ entry, body, folder }: { entry: ToolEntry; body: ToolBody; folder: string }): ReactElement {
  const { title, locations, decisions = [], startedAt, endedAt = startedAt } = entry;
  const { live } = useConversation();
  const decided = decisions.map((one) => `${new Date(one.at).toLocaleString()}: ${verdictOf(one, live.id)}`);
  const diffs = body.content.filter((item) => item.type === 'diff');
  const places = (locations.length > 0 ? locations : diffs).map(
    ({ path, line }: ToolEntry['locations'][number], index) => (
      // biome-ignore lint/suspicious/noArrayIndexKey: a call can name one place twice
      <Fragment key={index}>
        {index > 0 && '\n'}
        <PathLink {...{ entry, folder, path, line }}>{relativeTo(folder, path) + (line ? `:${line}` : '')}</PathLink>
      </Fragment>
    ),
  );
  const facts = {
    Title: body.title ?? title,
    Locations: places.length > 0 && places,
    // A call that was reported only once it had ended has no duration that we know.
    Result: [endingOf(entry), endedAt > startedAt && formatDuration(endedAt - startedAt)].filter(Boolean).join(' · '),
    Decisions: decided.join('\n'),
    'Raw input': hasContent(body.rawInput) && readableJson(body.rawInput),
    'Raw output': hasContent(body.rawOutput) && readableJson(body.rawOutput),
  };
  return (
    <dl className="tool-particulars">
      {Object.entries(facts).map(
        ([name, text]) =>
          text && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{typeof text === 'string' ? <PlainText text={text} /> : <pre className="plain-text">{text}</pre>}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
