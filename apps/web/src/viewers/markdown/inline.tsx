import type { MarkedToken, Token } from 'marked';
import { Fragment, type ReactNode } from 'react';
import { Formula } from './Formula.tsx';
import { Mention, WebLink } from './Mention.tsx';
import type { MathToken } from './math-syntax.ts';
import { ProjectPicture } from './ProjectPicture.tsx';
import { placesIn } from './prose.ts';
import { SteadyText } from './SteadyText.tsx';

/** Deeper than any real document, and far from overflowing the stack. What lies below is shown as its source. */
export const MAX_DEPTH = 24;

const SAFE_LINK = /^(https?:\/\/|mailto:)/i;
/** Without the signs of a placeholder, such as `https://<host>/…`. */
const WHOLE_ADDRESS = /^https?:\/\/[\w[][^\s<>{}$*…]*$/i;

/**
 * An agent's text is data: HTML stays text, a picture comes only from the project, and a link leads only to the web, to mail
 * or to a file of the project.
 */
export function renderInline(tokens: Token[], depth: number): ReactNode {
  return (tokens as (MarkedToken | MathToken)[]).map((token, index) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: streamed text only grows at its end
    <Fragment key={index}>{depth > MAX_DEPTH ? token.raw : renderToken(token, depth + 1)}</Fragment>
  ));
}

function renderToken(token: MarkedToken | MathToken, depth: number): ReactNode {
  switch (token.type) {
    case 'text':
      return token.tokens ? renderInline(token.tokens, depth) : renderText(decodeEntities(token.text));
    case 'escape':
      return token.text;
    case 'strong':
      return <strong>{renderInline(token.tokens, depth)}</strong>;
    case 'em':
      return <em>{renderInline(token.tokens, depth)}</em>;
    case 'del':
      return <del>{renderInline(token.tokens, depth)}</del>;
    case 'codespan':
      if (WHOLE_ADDRESS.test(token.text)) return link(token.text, <code>{token.text}</code>);
      return (
        <Mention as="code" text={token.text}>
          {token.text}
        </Mention>
      );
    case 'br':
      // Find reads text, and the line break is a part of it.
      return (
        <>
          {'\n'}
          <br />
        </>
      );
    case 'math':
    case 'mathBlock':
      return <Formula {...token} />;
    case 'checkbox':
      return (
        <input type="checkbox" checked={token.checked} disabled aria-label={token.checked ? 'Done' : 'Not done'} />
      );
    case 'link':
      return link(token.href, renderInline(token.tokens, depth));
    case 'image': {
      const named = link(token.href, `Image: ${token.text || token.href}`);
      if (SAFE_LINK.test(token.href)) return named;
      return (
        <ProjectPicture href={token.href} alt={token.text}>
          {named}
        </ProjectPicture>
      );
    }
    default:
      // A table's cell has no other way to break a line.
      return /^<br\s*\/?>$/i.test(token.raw) ? <br /> : token.raw;
  }
}

function renderText(text: string): ReactNode {
  const pieces: ReactNode[] = [];
  let position = 0;
  for (const { start, text: place, href } of placesIn(text)) {
    pieces.push(
      <SteadyText key={pieces.length} text={text.slice(position, start)} />,
      <Fragment key={pieces.length + 1}>
        {href ? (
          link(href, place)
        ) : (
          <Mention as="prose" text={place}>
            {place}
          </Mention>
        )}
      </Fragment>,
    );
    position = start + place.length;
  }
  pieces.push(<SteadyText key={pieces.length} text={text.slice(position)} />);
  return pieces;
}

function link(href: string, children: ReactNode): ReactNode {
  if (SAFE_LINK.test(href)) return <WebLink href={href}>{children}</WebLink>;
  return (
    <Mention as="link" text={href}>
      {children}
    </Mention>
  );
}

function decodeEntities(text: string): string {
  // Only a single entity ever reaches the parser, and its result is read back as text.
  return text.replace(
    /&#?\w{1,32};/g,
    (entity) => new DOMParser().parseFromString(`<pre>${entity}`, 'text/html').body.textContent ?? entity,
  );
}
