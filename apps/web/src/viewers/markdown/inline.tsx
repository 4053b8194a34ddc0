import type { MarkedToken, Token } from 'marked';
import { Fragment, type ReactNode } from 'react';
import { Mention, MentionedIn } from './Mention.tsx';
import { SteadyText } from './SteadyText.tsx';

/** Deeper than any real document, and far from overflowing the stack. What lies below is shown as its source. */
export const MAX_DEPTH = 24;

const SAFE_LINK = /^(https?:\/\/|mailto:)/i;

/** An agent's text is data: HTML stays text, an image is never fetched, and a link leads only to the web, to mail or to a file of the project. */
export function renderInline(tokens: Token[], depth: number): ReactNode {
  return (tokens as MarkedToken[]).map((token, index) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: streamed text only grows at its end
    <Fragment key={index}>{depth > MAX_DEPTH ? token.raw : renderToken(token, depth + 1)}</Fragment>
  ));
}

function renderToken(token: MarkedToken, depth: number): ReactNode {
  switch (token.type) {
    case 'text':
      return token.tokens ? renderInline(token.tokens, depth) : <SteadyText text={decodeEntities(token.text)} />;
    case 'escape':
      return token.text;
    case 'strong':
      return <strong>{renderInline(token.tokens, depth)}</strong>;
    case 'em':
      return <em>{renderInline(token.tokens, depth)}</em>;
    case 'del':
      return <del>{renderInline(token.tokens, depth)}</del>;
    case 'codespan':
      return <Mention text={token.text}>{token.text}</Mention>;
    case 'br':
      return <br />;
    case 'checkbox':
      return (
        <input type="checkbox" checked={token.checked} disabled aria-label={token.checked ? 'Done' : 'Not done'} />
      );
    case 'link':
      return link(token.href, renderInline(token.tokens, depth));
    case 'image':
      return link(token.href, `Image: ${token.text || token.href}`);
    default:
      // A table's cell has no other way to break a line.
      return /^<br\s*\/?>$/i.test(token.raw) ? <br /> : token.raw;
  }
}

function link(href: string, children: ReactNode): ReactNode {
  if (!SAFE_LINK.test(href))
    return (
      <Mention isLink text={href}>
        {children}
      </Mention>
    );
  return (
    <a href={href} title={href} target="_blank" rel="noopener noreferrer">
      <MentionedIn value={undefined}>{children}</MentionedIn>
    </a>
  );
}

function decodeEntities(text: string): string {
  // Only a single entity ever reaches the parser, and its result is read back as text.
  return text.replace(
    /&#?\w{1,32};/g,
    (entity) => new DOMParser().parseFromString(`<pre>${entity}`, 'text/html').body.textContent ?? entity,
  );
}
