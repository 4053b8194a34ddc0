import type { LogLine, LogRow } from '@flybridge/protocol';
import { isReplayId } from '@flybridge/protocol';
import { keepPreviousData } from '@tanstack/react-query';
import { ArrowUpDown, MessageSquareText, PencilLine, X } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { useBridgeCommand, useBridgeQuery } from '../../bridge/queries.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { showEntry } from '../../workbench/entry-jumps.ts';
import { LineView } from './LineView.tsx';
import type { RequestDraft } from './templates.ts';
import { titleOf } from './wording.ts';

interface ExchangeViewProps {
  sessionId: string;
  seq: number;
  /** The log's newest line. */
  lastSeq: number;
  query: string;
  onSelect(seq: number | undefined): void;
  onEdit(draft: RequestDraft): void;
}

/** The selected line, followed by its reply or its request. */
export function ExchangeView({ sessionId, seq, lastSeq, query, onSelect, onEdit }: ExchangeViewProps): ReactElement {
  const { data, error, refetch } = useBridgeQuery(
    'inspector.exchange',
    { sessionId, seq },
    { gcTime: 0, placeholderData: keepPreviousData },
  );
  const first = data?.lines[0];
  const row = first?.row;
  const open = row?.outcome === 'open' && !error;
  // biome-ignore lint/correctness/useExhaustiveDependencies: any new line may be the reply
  useEffect(() => {
    if (open) void refetch({ cancelRefetch: true });
  }, [open, lastSeq, refetch]);
  const { partner, entryId } = row ?? {};
  const isOurs = row?.from === 0 && (row.kind === 'request' || row.kind === 'notification');
  const loss = isOurs && first && lossOf(first);
  const draft = isOurs && first && !loss && draftOf(first);

  return (
    <section className="exchange" aria-label="Details">
      <div className="panel-toolbar">
        <h2 className="clip">{row ? titleOf(row) : error ? 'Dropped' : 'Checking…'}</h2>
        {entryId !== undefined && (
          <IconButton
            icon={MessageSquareText}
            label="Show in the conversation"
            onClick={() => showEntry(sessionId, entryId)}
          />
        )}
        {partner !== undefined && (
          <IconButton
            icon={ArrowUpDown}
            label={`Go to the ${row?.kind === 'request' ? 'reply' : 'request'}`}
            onClick={() => onSelect(partner)}
          />
        )}
        {draft && !isReplayId(sessionId) && (
          <IconButton icon={PencilLine} label="Edit and send again" onClick={() => onEdit(draft)} />
        )}
        <IconButton icon={X} label="Close the details" onClick={() => onSelect(undefined)} />
      </div>
      <div key={row?.seq} className="exchange-lines" tabIndex={0}>
        {error && <p className="line line-note">{error.message}</p>}
        {loss && <p className="line line-note">It can’t be edited and sent again, since the log lacks {loss}.</p>}
        {data && <LineView copies={data.lines} selected={seq} query={query} />}
        {data && <LineView copies={data.partner} selected={seq} query={query} />}
        {row && data?.partner.length === 0 && <MissingPartner sessionId={sessionId} row={row} />}
      </div>
    </section>
  );
}

function MissingPartner({ sessionId, row }: { sessionId: string; row: LogRow }): ReactElement | undefined {
  const cancel = useBridgeCommand('inspector.cancel');
  const { seq, outcome, byHand, latencyMs } = row;
  const text =
    outcome === 'unanswered'
      ? 'The agent ended before this was answered.'
      : outcome === 'open'
        ? `${byHand === 'cancelled' ? 'Cancelled with $/cancel_request. ' : ''}No reply yet.`
        : latencyMs !== undefined && 'The log has dropped its request.';
  if (!text) return undefined;
  return (
    <div className="line line-missing">
      <p className="line-note" role="status">
        {cancel.error?.message ?? text}
      </p>
      {outcome === 'open' && byHand === 'sent' && (
        <Button disabled={cancel.isPending} onClick={() => cancel.mutate({ sessionId, seq })}>
          Cancel the request
        </Button>
      )}
    </div>
  );
}

/** What would be missing if the line were sent as the log has it. */
function lossOf({ masked, cut }: LogLine): string | undefined {
  return masked ? 'the values that were masked' : cut ? 'what was cut' : undefined;
}

function draftOf({ text, row }: LogLine): RequestDraft {
  const { method, params } = JSON.parse(text) as { method: string; params?: unknown };
  return { method, params: JSON.stringify(params, null, 2) ?? '', notification: row.kind === 'notification' };
}
