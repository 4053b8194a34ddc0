import { Trash2 } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useRef } from 'react';
import type { Draft, Quote } from '../../bridge/drafts.ts';
import { IconButton } from '../../ui/Button.tsx';
import { isComposing } from '../../ui/keys.ts';
import { useEnterSends } from '../../workbench/preferences.ts';
import { enterDoes } from '../../workbench/send-keys.ts';

interface CommentCardProps {
  quote: Quote;
  /** "lines 3–5" */
  place: string;
  draft: Draft;
  top: number | undefined;
  /** It has just been made, and takes the focus. */
  isNew: boolean;
  onHeight(height: number): void;
  onDone(): void;
}

/** A comment below its lines. It is in the composer's draft from its first letter. */
export function CommentCard({ quote, place, draft, top, isNew, onHeight, onDone }: CommentCardProps): ReactElement {
  const card = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLTextAreaElement>(null);
  const report = useRef(onHeight);
  report.current = onHeight;
  useEffect(() => {
    const observer = new ResizeObserver(() => card.current && report.current(card.current.offsetHeight));
    if (card.current) observer.observe(card.current);
    return () => observer.disconnect();
  }, []);
  const placed = top !== undefined;
  useEffect(() => {
    if (isNew && placed) box.current?.focus();
  }, [isNew, placed]);

  const enterSends = useEnterSends();
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isComposing(event) || !(event.key === 'Escape' || enterDoes(event, enterSends))) return;
    event.preventDefault();
    onDone();
  };
  return (
    <div ref={card} className="comment" style={{ top, visibility: placed ? undefined : 'hidden' }}>
      <div>
        <textarea
          ref={box}
          rows={1}
          dir="auto"
          enterKeyHint={enterSends ? 'done' : 'enter'}
          aria-label={`Comment on ${place}`}
          placeholder={`Comment on ${place}…`}
          value={quote.comment}
          onChange={({ target }) => draft.putQuote({ ...quote, comment: target.value })}
          onKeyDown={onKeyDown}
          onBlur={() => !quote.comment.trim() && document.hasFocus() && draft.removeQuote(quote.id)}
        />
        <IconButton
          icon={Trash2}
          label={`Delete the comment on ${place}`}
          onClick={() => draft.removeQuote(quote.id)}
        />
      </div>
    </div>
  );
}
