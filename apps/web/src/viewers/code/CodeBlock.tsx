import { memo, type ReactElement, type ReactNode } from 'react';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { useHighlight } from './highlight.ts';
import './code.css';

interface CodeBlockProps {
  code: string;
  language: string;
  /** It goes on from the block at the end of the message's previous part. */
  continued?: boolean;
  /** All of the code, where this block holds only a stretch of it. */
  wholeCode?(): Promise<string>;
}

export const CodeBlock = memo(function CodeBlock({
  code,
  language,
  continued,
  wholeCode,
}: CodeBlockProps): ReactElement {
  const spans = useHighlight(code, language.toLowerCase());
  const pieces: ReactNode[] = [];
  let position = 0;
  for (const { start, end, color } of spans) {
    pieces.push(
      code.slice(position, start),
      <span key={start} style={{ color }}>
        {code.slice(start, end)}
      </span>,
    );
    position = end;
  }
  pieces.push(code.slice(position));
  return (
    <div className="code-block" dir="ltr" data-continued={continued || undefined}>
      {!continued && (
        <div className="code-block-head">
          <span className="clip">{language}</span>
          <CopyButton label="Copy code" text={wholeCode ?? (() => code)} />
        </div>
      )}
      <pre tabIndex={0}>
        <code>{pieces}</code>
      </pre>
    </div>
  );
});
