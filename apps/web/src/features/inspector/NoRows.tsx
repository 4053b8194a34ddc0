import type { LogFilter, LogPage } from '@flybridge/protocol';
import { ArrowLeftRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../../ui/Button.tsx';

interface NoRowsProps {
  page: LogPage | undefined;
  filter: LogFilter;
  error: Error | null;
  onReset(): void;
}

export function NoRows({ page, filter, error, onReset }: NoRowsProps): ReactElement {
  const [title, advice] = page ? whyNoRows(page, filter) : ['The log could not be read', error?.message];
  return (
    <div className="panel-empty">
      <ArrowLeftRight />
      <strong>{title}</strong>
      <p>{advice}</p>
      {Boolean(page?.total) && <Button onClick={onReset}>Show everything</Button>}
    </div>
  );
}

function whyNoRows({ total }: LogPage, { query, only, party, entryIds, after }: LogFilter): [string, string] {
  const narrowed = query !== undefined || party !== undefined;
  if (entryIds && !narrowed && !only)
    return ['No messages for this entry', 'The log has dropped them, or they are from before the bridge last started.'];
  if (total === 0)
    return ['No traffic yet', 'Messages appear here once the agent starts. The log lasts until the bridge stops.'];
  if (only === 'problems' && !narrowed)
    return ['No problems', 'No message breaks the schema, and no request has failed.'];
  if (after !== undefined && !narrowed && !only) return ['Nothing new', 'What comes next will appear here.'];
  return ['Nothing matches', 'A line must have every word, and none that follows a minus.'];
}
