import type { MarkedToken, Token, Tokens } from 'marked';
import { memo, type ReactElement, type ReactNode, useMemo } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { CodeBlock } from '../code/CodeBlock.tsx';
import { MAX_DEPTH, renderInline } from './inline.tsx';
import { lexBlocks, lexer, loadLexer } from './lex.ts';
import './markdown.css';

interface MarkdownProps {
  text: string;
  /** For a part of a long message: what it must be read after. */
  lead?: string;
  /** If this part ends inside a code block that the next one goes on with: all of that code. */
  wholeCode?(): Promise<string>;
}

export function Markdown({ text, lead, wholeCode }: MarkdownProps): ReactElement {
  loadLexer();
  const canLex = useSelected(lexer, Boolean);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the same text reads differently once the lexer is there
  const blocks = useMemo(() => lexBlocks(text, lead), [text, lead, canLex]);
  return (
    <div className="markdown" data-runs-on={wholeCode ? '' : undefined}>
      {blocks.map((token, index) => (
        <Block
          // biome-ignore lint/suspicious/noArrayIndexKey: streamed text only grows at its end
          key={index}
          token={token}
          depth={0}
          continued={index === 0 && lead !== undefined}
          wholeCode={index === blocks.length - 1 ? wholeCode : undefined}
        />
      ))}
    </div>
  );
}

interface BlockProps extends Pick<MarkdownProps, 'wholeCode'> {
  token: MarkedToken;
  depth: number;
  continued?: boolean;
}

/** A block whose source is unchanged is not rendered again, so a chunk costs only the block that it extends. */
const Block = memo(
  renderBlock,
  (a, b) => a.token.raw === b.token.raw && a.token.type === b.token.type && a.wholeCode === b.wholeCode,
);

function renderBlock({ token, depth, continued, wholeCode }: BlockProps): ReactNode {
  if (depth > MAX_DEPTH) return <p>{token.raw}</p>;
  switch (token.type) {
    case 'paragraph':
      return <p dir="auto">{renderInline(token.tokens, depth)}</p>;
    case 'heading': {
      // The session's title is the page's h1.
      const Heading = `h${Math.min(token.depth + 1, 6)}` as 'h2';
      return <Heading>{renderInline(token.tokens, depth)}</Heading>;
    }
    case 'code':
      return (
        <CodeBlock
          code={token.text}
          language={token.lang?.split(/[\s:{]/)[0] ?? ''}
          continued={continued}
          wholeCode={wholeCode}
        />
      );
    case 'blockquote':
      return <blockquote>{renderBlocks(token.tokens, depth)}</blockquote>;
    case 'list': {
      // biome-ignore lint/suspicious/noArrayIndexKey: streamed text only grows at its end
      const items = token.items.map((item, index) => <li key={index}>{renderBlocks(item.tokens, depth)}</li>);
      return token.ordered ? <ol start={Number(token.start)}>{items}</ol> : <ul>{items}</ul>;
    }
    case 'table':
      return renderTable(token, depth);
    case 'hr':
      return <hr />;
    case 'html':
      return <p className="markdown-source">{token.raw.trimEnd()}</p>;
    case 'space':
    case 'def':
      return null;
    default:
      return renderInline([token], depth);
  }
}

function renderBlocks(tokens: Token[], depth: number): ReactNode {
  // biome-ignore lint/suspicious/noArrayIndexKey: streamed text only grows at its end
  return (tokens as MarkedToken[]).map((token, index) => <Block key={index} token={token} depth={depth + 1} />);
}

function renderTable({ header, rows }: Tokens.Table, depth: number): ReactElement {
  const renderRow = (Cell: 'th' | 'td', cells: Tokens.TableCell[], row: number): ReactElement => (
    <tr key={row}>
      {cells.map(({ tokens, align }, column) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a cell is known only by its place
        <Cell key={column} style={{ textAlign: align ?? undefined }}>
          {renderInline(tokens, depth)}
        </Cell>
      ))}
    </tr>
  );
  return (
    <div className="markdown-table" tabIndex={0}>
      <table>
        <thead>{renderRow('th', header, 0)}</thead>
        <tbody>{rows.map((cells, row) => renderRow('td', cells, row))}</tbody>
      </table>
    </div>
  );
}
