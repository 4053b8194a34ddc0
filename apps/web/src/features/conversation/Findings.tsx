import type { Finding, ToolEntry } from '@flybridge/protocol';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import { relativeTo } from '../../ui/paths.ts';
import { PathLink } from './PathLink.tsx';
import './findings.css';

interface FindingsProps {
  entry: ToolEntry;
  folder: string;
  findings: readonly Finding[];
}

/** What a code review has found, each with a link to its line. */
export function Findings({ entry, folder, findings }: FindingsProps): ReactElement {
  return (
    <ol className="findings" aria-label="Findings">
      {findings.map(({ path, line, summary, detail }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: findings have no ids, and are replaced as a whole
        <li key={index}>
          <p>{withCode(summary)}</p>
          {detail && <p className="soft">{withCode(detail)}</p>}
          <p className="finding-place">
            <PathLink {...{ entry, folder, path, line }}>
              {relativeTo(folder, path) + (line ? `:${line}` : '')}
            </PathLink>
          </p>
        </li>
      ))}
    </ol>
  );
}

/** Models put names in backticks. No other Markdown is read, so a finding can't bring a link of its own. */
function withCode(text: string): ReactNode {
  return text.split(/`([^`\n]+)`/).map((piece, index) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: the pieces of a text keep their order
    <Fragment key={index}>{index % 2 === 1 ? <code>{piece}</code> : piece}</Fragment>
  ));
}
