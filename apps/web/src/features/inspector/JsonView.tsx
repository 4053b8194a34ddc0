import { countOf, type Violation } from '@flybridge/protocol';
import { type CSSProperties, memo, type ReactElement, useMemo } from 'react';
import { jsonLines, lineAt } from './json-lines.ts';
import { Marked } from './Marked.tsx';

/** More would take a noticeable time to draw at each arrow key. */
const MAX_LINES = 2_000;

/** Deeper values are indented no further, or nothing would be left of a narrow panel. */
const MAX_INDENT = 12;

interface JsonViewProps {
  json: string;
  violations: readonly Violation[] | undefined;
  query: string;
}

/** A message, indented, with the lines marked that break the schema. */
export const JsonView = memo(function JsonView({ json, violations = [], query }: JsonViewProps): ReactElement {
  const lines = useMemo(() => [...jsonLines(JSON.parse(json.trim()))], [json]);
  const faulty = new Set(violations.map(({ path }) => lineAt(lines, path)));
  return (
    <>
      <pre className="json">
        {lines.slice(0, MAX_LINES).map((line, index) => (
          <span
            // biome-ignore lint/suspicious/noArrayIndexKey: the lines of a message never change
            key={index}
            data-faulty={faulty.has(line) || undefined}
            style={{ '--depth': Math.min(line.path.length, MAX_INDENT) } as CSSProperties}
          >
            {line.key && (
              <>
                <span data-type="key">
                  <Marked text={line.key} query={query} />
                </span>
                {': '}
              </>
            )}
            <span data-type={line.type}>
              <Marked text={line.text} query={query} />
            </span>
            {line.comma && ','}
          </span>
        ))}
      </pre>
      {lines.length > MAX_LINES && (
        <p className="line-note">{countOf(lines.length - MAX_LINES, 'more line')} not shown. “Raw” has them all.</p>
      )}
    </>
  );
});
