import type { LiveSession } from '@flybridge/client';
import { FileWarning } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { Markdown } from '../../viewers/markdown/Markdown.tsx';
import { FileMentions } from '../../workbench/FileMentions.tsx';
import { Absent } from './FilePreview.tsx';
import { foldersAbove } from './tree-rows.ts';

/** Some hundred pages. All of a document is drawn at once. */
const MAX_CHARACTERS = 300_000;

export function isMarkdown(path: string): boolean {
  return /\.(md|markdown|mdx|mdc)$/i.test(path);
}

/** A Markdown file as a reader sees it, with its unsaved edits. */
export const RenderedFile = memo(function RenderedFile({
  live,
  path,
  text,
}: {
  live: LiveSession;
  path: string;
  text: string;
}): ReactElement {
  if (text.length > MAX_CHARACTERS) {
    const why = `The limit is ${MAX_CHARACTERS.toLocaleString('en')} characters. Turn off Preview to read its source.`;
    return <Absent icon={FileWarning} title="Too long to preview" text={why} />;
  }
  return (
    <article className="file-rendered" aria-label={`Preview of ${path}`} tabIndex={0}>
      <FileMentions live={live} from={foldersAbove(path).at(-1)}>
        <Markdown text={text} isDocument />
      </FileMentions>
    </article>
  );
});
