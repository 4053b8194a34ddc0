import { MessageSquare, TextQuote, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Quote } from '../../bridge/drafts.ts';
import { IconButton } from '../../ui/Button.tsx';
import { placeOf } from './quotes.ts';

const TIP_CHARACTERS = 600;

export function QuoteChips({ quotes, onRemove }: { quotes: readonly Quote[]; onRemove(id: string): void }): ReactNode {
  if (quotes.length === 0) return null;
  return (
    <ul className="attachments upload-chips quote-chips" aria-label="Quoted lines">
      {quotes.map((quote) => (
        <li key={quote.id} className="attachment" title={`${placeOf(quote)}\n${quote.code.slice(0, TIP_CHARACTERS)}`}>
          {quote.comment ? <MessageSquare /> : <TextQuote />}
          <span className="clip">
            {placeOf(quote).replace(/^.*\//, '')}{' '}
            <span className="soft">{quote.comment || quote.code.trim().slice(0, 80)}</span>
          </span>
          <IconButton icon={X} label={`Remove ${placeOf(quote)}`} onClick={() => onRemove(quote.id)} />
        </li>
      ))}
    </ul>
  );
}
