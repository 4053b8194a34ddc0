import { Info, Lightbulb, type LucideIcon, MessageSquareWarning, OctagonAlert, TriangleAlert } from 'lucide-react';
import type { MarkedToken, Token, Tokens } from 'marked';
import { memo, type ReactElement, type ReactNode, useMemo } from 'react';
import { CodeBlock } from '../code/CodeBlock.tsx';
import { Diagram } from './Diagram.tsx';
import { Formula } from './Formula.tsx';
import { MAX_DEPTH, renderInline } from './inline.tsx';
import type { MarkdownProps } from './Markdown.tsx';
import { directionOf } from './prose.ts';
import { type AlertKind, alertOf, isClosed, lex } from './syntax.ts';
import './blocks.css';

export { lex };

const ALERTS: Record<AlertKind, { name: string; Icon: LucideIcon }> = {
  note: { name: 'Note', Icon: Info },
  tip: { name: 'Tip', Icon: Lightbulb },
  important: { name: 'Important', Icon: MessageSquareWarning },
  warning: { name: 'Warning', Icon: TriangleAlert },
  caution: { name: 'Caution', Icon: OctagonAlert },
};

export function Blocks({ text, lead, wholeCode, isDocument }: MarkdownProps): ReactNode {
  const blocks = useMemo(() => lex(text, { lead, isDocument }), [text, lead, isDocument]);
  return blocks.map((token, index) => (
    <Block
      // biome-ignore lint/suspicious/noArrayIndexKey: streamed text only grows at its end
      key={index}
      token={token}
      depth={0}
      continued={index === 0 && lead !== undefined}
      wholeCode={index === blocks.length - 1 ? wholeCode : undefined}
    />
  ));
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
  // What is nested runs in the direction of the block around it.
  const dir = depth === 0 && token.type !== 'code' ? directionOf(token.raw) : undefined;
  switch (token.type) {
    case 'paragraph':
      return <p dir={dir}>{renderInline(token.tokens, depth)}</p>;
    case 'heading': {
      // The session's title is the page's h1.
      const Heading = `h${Math.min(token.depth + 1, 6)}` as 'h2';
      return <Heading dir={dir}>{renderInline(token.tokens, depth)}</Heading>;
    }
    case 'code':
      return renderCode(token, { continued, wholeCode });
    case 'blockquote':
      return renderQuote(token, depth, dir);
    case 'list': {
      // biome-ignore lint/suspicious/noArrayIndexKey: streamed text only grows at its end
      const items = token.items.map((item, index) => <li key={index}>{renderBlocks(item.tokens, depth)}</li>);
      return token.ordered ? (
        <ol dir={dir} start={Number(token.start)}>
          {items}
        </ol>
      ) : (
        <ul dir={dir}>{items}</ul>
      );
    }
    case 'table':
      return renderTable(token, depth, dir);
    case 'hr':
      return <hr />;
    case 'html':
      return (
        <p className="markdown-source" dir={dir}>
          {token.raw.trimEnd()}
        </p>
      );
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

function renderCode(token: Tokens.Code, part: Pick<BlockProps, 'continued' | 'wholeCode'>): ReactElement {
  const language = token.lang?.split(/[\s:{]/)[0] ?? '';
  // Half of a diagram or a formula would be an error, so it is code until all of it is here.
  const isWhole = (kind: string): boolean => language.toLowerCase() === kind && !part.continued && isClosed(token);
  if (isWhole('mermaid')) return <Diagram source={token.text} />;
  if (isWhole('math')) return <Formula type="mathBlock" raw={token.raw} tex={token.text} display />;
  return <CodeBlock code={token.text} language={language} {...part} />;
}

function renderQuote(token: Tokens.Blockquote, depth: number, dir?: string): ReactElement {
  const alert = alertOf(token);
  if (!alert) return <blockquote dir={dir}>{renderBlocks(token.tokens, depth)}</blockquote>;
  const { name, Icon } = ALERTS[alert.kind];
  return (
    <blockquote dir={dir} className="markdown-alert" role="note" data-kind={alert.kind}>
      <p>
        <Icon />
        {name}
      </p>
      {renderBlocks(alert.blocks, depth)}
    </blockquote>
  );
}

function renderTable({ header, rows }: Tokens.Table, depth: number, dir?: string): ReactElement {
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
    <div className="markdown-table" dir={dir} tabIndex={0}>
      <table>
        <thead>{renderRow('th', header, 0)}</thead>
        <tbody>{rows.map((cells, row) => renderRow('td', cells, row))}</tbody>
      </table>
    </div>
  );
}
