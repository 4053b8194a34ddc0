import { countOf, type LogLine, MASK, terminalText } from '@flybridge/protocol';
import { type ReactElement, useState } from 'react';
import { Button } from '../../ui/Button.tsx';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { JsonView } from './JsonView.tsx';
import { Marked } from './Marked.tsx';
import { VerdictView } from './VerdictView.tsx';
import { clockTime, isBoundary, isMessage, KIND_NAMES, latencyText, routeOf } from './wording.ts';

interface LineViewProps {
  /** A line as it was sent and then, in a chain, as it was delivered. */
  copies: LogLine[];
  selected: number;
  query: string;
}

/** One line in full, with what the schema says of it. */
export function LineView({ copies, selected, query }: LineViewProps): ReactElement | undefined {
  const [chosen, setChosen] = useState<number>();
  const [raw, setRaw] = useState(false);
  const isFaulty = ({ verdict }: LogLine): boolean => Boolean(verdict?.violations.length);
  const [sent, delivered] = copies;
  // Unless one was picked, here or as a row of its own, it is the first that breaks the schema.
  const wanted = chosen ?? (delivered?.row.seq === selected ? selected : undefined);
  const line = copies.find(({ row }) => row.seq === wanted) ?? copies.find(isFaulty) ?? sent;
  if (!line) return undefined;
  const { row, text, masked, cut, wrapped, verdict } = line;
  const facts = [
    !isBoundary(row) && routeOf(row),
    clockTime(row.at),
    row.kind !== 'request' && row.latencyMs !== undefined && `after ${latencyText(row.latencyMs)}`,
    !isBoundary(row) && countOf(row.size, 'character'),
  ];
  const notes = [
    row.byHand && 'Written by hand.',
    row.changed && `${row.parties[row.from]} got this request with other params.`,
    row.kind === 'noise' && 'Standard output is for messages only. A log belongs on standard error.',
    wrapped && 'In the envelope between a proxy and its successor, which is checked too.',
    masked && `Secrets were replaced with ${MASK} as it was captured.`,
    cut && 'It was too large to keep whole, and has been cut.',
  ];
  return (
    <section className="line" aria-label={KIND_NAMES[row.kind]}>
      <header>
        <p className="wraps">
          <strong data-kind={row.kind}>{KIND_NAMES[row.kind]}</strong> {facts.filter(Boolean).join(' · ')}
        </p>
        {isMessage(row) && (
          <Button look="quiet" aria-pressed={raw} onClick={() => setRaw(!raw)}>
            Raw
          </Button>
        )}
        {text && (
          <CopyButton
            label={`Copy the ${isMessage(row) ? KIND_NAMES[row.kind].toLowerCase() : 'line'}`}
            text={() => text}
          />
        )}
      </header>
      {copies.length > 1 && (
        <div className="segments">
          {copies.map((copy, index) => (
            <button
              key={copy.row.seq}
              type="button"
              aria-pressed={copy === line}
              onClick={() => setChosen(copy.row.seq)}
            >
              {index === 0 ? 'As sent' : 'As delivered'}
              {isFaulty(copy) && ' (not valid)'}
            </button>
          ))}
        </div>
      )}
      {verdict && <VerdictView verdict={verdict} />}
      {notes.some(Boolean) && <p className="line-note">{notes.filter(Boolean).join(' ')}</p>}
      {isMessage(row) && !raw && <JsonView json={text} violations={verdict?.violations} query={query} />}
      {text && (raw || !isMessage(row)) && (
        <pre className="json" data-raw>
          <Marked text={isMessage(row) ? text : terminalText(text)} query={query} />
        </pre>
      )}
    </section>
  );
}
