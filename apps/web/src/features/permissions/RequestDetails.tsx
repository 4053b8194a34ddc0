import { type Diff, diffPaths, hasLines, unfenced, type WholeToolEntry } from '@flybridge/protocol';
import { ChevronRight } from 'lucide-react';
import { type ReactElement, type ReactNode, Suspense } from 'react';
import { Command } from '../../ui/Command.tsx';
import { PlainText } from '../../ui/PlainText.tsx';
import { relativeTo, shortenPaths } from '../../ui/paths.ts';
import { Attachments } from '../../viewers/Attachments.tsx';
import { DiffView } from '../../viewers/diff/DiffView.tsx';
import { Markdown } from '../../viewers/markdown/Markdown.tsx';
import { hasContent, readableJson } from '../../viewers/tool-text.ts';

interface RequestDetailsProps {
  call: WholeToolEntry;
  folder: string;
  /** Takes the place of a plan's plain Markdown, once it has loaded. */
  plan: ReactNode;
  /** Called when a diff on or near the screen starts to load. What it returns is called when that has ended. */
  onDiffLoading(): () => void;
  onLoadAllLines(): void;
}

/** All that is known about what a call would do. No change in it is left out. */
export function RequestDetails({
  call,
  folder,
  plan,
  onDiffLoading,
  onLoadAllLines,
}: RequestDetailsProps): ReactElement {
  const { toolKind, locations, body } = call;
  const title = body.title ?? call.title;
  // A change of mode comes with a plan to approve, which is prose. Any other text may be the very thing that would run.
  const isPlan = toolKind === 'switch_mode';
  // Some agents give a command only as the title.
  const command = body.command ?? (toolKind === 'execute' && title ? title : undefined);
  const shown = body.content.filter((item) => item.type !== 'terminal');
  const diffs = shown.filter((item) => item.type === 'diff');
  const hasDiff = diffs.length > 0;
  const input = hasContent(body.rawInput) ? readableJson(body.rawInput) : undefined;
  const firstDiff = shown.find((item) => item.type === 'diff' && hasLines(item));
  // Beside a diff or a command, a location can be the file that is moved away, or the folder in which it runs.
  const named = new Set(hasDiff || command ? [folder, ...diffPaths(shown)] : []);
  const places = locations.filter(({ path }) => !named.has(path)).map(({ path }) => relativeTo(folder, path));
  const bare = !body.command && shown.length === 0 && !input && places.length === 0;
  const captionOf = ({ path, note, oldText }: Diff): string =>
    relativeTo(folder, path) + ((note ? oldText === null : !oldText) ? ' (new file)' : '');
  // The title is the agent's word, so it stands in for a caption only where it says exactly the same.
  const titled = shown.length === 1 && /^Edit (.+)$/.exec(shortenPaths(folder, title))?.[1];

  return (
    <>
      {command && <Command line={command} />}
      {shown.map((item, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: content has no ids, and is replaced as a whole
        <div key={index}>
          {item.type === 'diff' && captionOf(item) !== titled && <p className="permission-note">{captionOf(item)}</p>}
          {item.type === 'diff' && (
            <DiffView
              whole
              diff={item}
              start={call.diffStarts?.[diffs.indexOf(item)]}
              eager={item === firstDiff}
              onLoading={onDiffLoading}
              onLoadAllLines={onLoadAllLines}
            />
          )}
          {item.type === 'text' &&
            (isPlan ? (
              <Suspense fallback={<Markdown text={item.text} />}>
                {(index === 0 && plan) || <Markdown text={item.text} />}
              </Suspense>
            ) : (
              <PlainText text={unfenced(item.text)} />
            ))}
          {item.type === 'attachment' && <Attachments attachments={[item.attachment]} />}
          {item.type === 'session' && <p className="permission-note">Session: {item.title}</p>}
        </div>
      ))}
      {places.length > 0 &&
        (hasDiff || command ? (
          <p className="permission-note">Also affects: {places.join(', ')}</p>
        ) : (
          <PlainText text={places.join('\n')} />
        ))}
      {input && (
        <details open={!hasDiff && !body.command && !(isPlan && shown.length > 0)}>
          <summary className="permission-note">
            Raw input
            <ChevronRight />
          </summary>
          <PlainText text={input} />
        </details>
      )}
      {bare && <p className="permission-note">The agent has given no further details of what this would do.</p>}
    </>
  );
}
