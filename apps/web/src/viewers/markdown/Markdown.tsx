import type { ReactElement } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { renderer } from './lex.ts';
import './markdown.css';

export interface MarkdownProps {
  text: string;
  /** For a part of a long message: what it must be read after. */
  lead?: string;
  /** If this part ends inside a code block that the next one goes on with: all of that code. */
  wholeCode?(): Promise<string>;
  /** It is a file, whose author may have wrapped its lines by hand. A single line break is then a space. */
  isDocument?: boolean;
}

export function Markdown(props: MarkdownProps): ReactElement {
  renderer.load();
  const Blocks = useSelected(renderer.loaded, (loaded) => loaded?.Blocks);
  return (
    <div className="markdown" data-runs-on={props.wholeCode ? '' : undefined}>
      {Blocks ? (
        <Blocks {...props} />
      ) : (
        <p className="markdown-source" dir="auto">
          {props.text.trimEnd()}
        </p>
      )}
    </div>
  );
}
