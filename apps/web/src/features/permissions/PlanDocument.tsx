import type { LiveSession } from '@flybridge/client';
import { MessageSquarePlus, X } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useMemo, useRef } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { IconButton } from '../../ui/Button.tsx';
import { isComposing } from '../../ui/keys.ts';
import { chord } from '../../ui/shortcut.ts';
import { lexBlocks, renderer } from '../../viewers/markdown/lex.ts';
import { Markdown } from '../../viewers/markdown/Markdown.tsx';
import { FileMentions } from '../../workbench/FileMentions.tsx';
import type { Feedback, PlanComment } from './feedback.ts';
import { linkDefinitions, type PlanPart, planParts } from './plan-parts.ts';
import './plan-document.css';

const SEND_KEYS = chord('Enter', 'Mod');
/** Enough for the agent to know which part is meant. */
const QUOTED_CHARACTERS = 600;
/** And for a screen reader's user to tell one button from the next. */
const NAMED_CHARACTERS = 60;

interface PlanDocumentProps {
  live: LiveSession | undefined;
  text: string;
  feedback: Feedback;
  onChange(feedback: Feedback): void;
  onSend(): void;
}

/** A plan that awaits approval, in which each part can be commented on. */
export default function PlanDocument({ live, text, feedback, onChange, onSend }: PlanDocumentProps): ReactElement {
  renderer.load();
  const canLex = useSelected(renderer.loaded, Boolean);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the same text reads differently once the lexer is there
  const parts = useMemo(() => planParts(lexBlocks(text)), [text, canLex]);
  const definitions = useMemo(() => (canLex ? linkDefinitions(text) : ''), [text, canLex]);
  const { comments } = feedback;
  const change = (part: number, comment: PlanComment | undefined): void =>
    onChange({
      ...feedback,
      comments: [...comments.filter((one) => one.part !== part), ...(comment ? [comment] : [])],
    });
  // If the agent has shortened the plan, a comment on a part that has gone must still be seen, since it will be sent.
  const gone = canLex ? comments.filter(({ part }) => part >= parts.length) : [];
  const rows = [
    ...parts.entries(),
    ...gone.map(({ part, quote }): [number, PlanPart] => [part, { source: quote.replace(/^/gm, '> '), kind: 'block' }]),
  ];
  const document = (
    <article className="plan-document" aria-label="Plan">
      {rows.map(([index, part]) => (
        <Part
          key={index}
          {...{ part, index, definitions, onSend }}
          comment={comments.find((one) => one.part === index)}
          onChange={(comment) => change(index, comment)}
        />
      ))}
    </article>
  );
  return live ? <FileMentions live={live}>{document}</FileMentions> : document;
}

interface PartProps {
  part: PlanPart;
  index: number;
  definitions: string;
  comment: PlanComment | undefined;
  onChange(comment: PlanComment | undefined): void;
  onSend(): void;
}

function Part({ part: { source, kind }, index, definitions, comment, onChange, onSend }: PartProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  /** A comment that comes back after a reload does not take the focus. */
  const wantsFocus = useRef(false);
  const name = source
    .replace(/^[\s#>*-]+|[`*]/g, '')
    .replace(/\s+/g, ' ')
    .slice(0, NAMED_CHARACTERS);
  const open = (): void => {
    if (comment) {
      element.current?.querySelector('textarea')?.focus();
      return;
    }
    wantsFocus.current = true;
    onChange({ part: index, quote: shortened(selectedIn(element.current) || source), text: '' });
  };
  const remove = (): void => {
    onChange(undefined);
    opener.current?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isComposing(event)) return;
    if (SEND_KEYS.matches(event.nativeEvent)) onSend();
    else if (event.key !== 'Escape') return;
    else if (comment?.text.trim()) opener.current?.focus();
    else remove();
    event.preventDefault();
  };
  const focusIfNew = (field: HTMLTextAreaElement | null): void => {
    if (!field || !wantsFocus.current) return;
    wantsFocus.current = false;
    field.focus();
  };
  return (
    <div ref={element} className="plan-part" data-kind={kind} data-commented={comment ? '' : undefined}>
      <Markdown text={definitions ? `${source}\n\n${definitions}` : source} />
      <IconButton ref={opener} icon={MessageSquarePlus} label={`Comment on “${name}”`} title="Comment" onClick={open} />
      {comment && (
        <div className="plan-comment">
          {comment.quote !== shortened(source) && <q className="clip soft small">{comment.quote}</q>}
          <textarea
            dir="auto"
            ref={focusIfNew}
            className="field"
            rows={1}
            aria-label={`Comment on “${name}”`}
            placeholder="What should change here?"
            value={comment.text}
            onChange={({ target }) => onChange({ ...comment, text: target.value })}
            onKeyDown={onKeyDown}
          />
          <IconButton icon={X} label="Remove the comment" onClick={remove} />
        </div>
      )}
    </div>
  );
}

function shortened(quote: string): string {
  return quote.length > QUOTED_CHARACTERS ? `${quote.slice(0, QUOTED_CHARACTERS)}…` : quote;
}

/** The selected words, if they all lie within an element. */
function selectedIn(element: HTMLElement | null): string {
  const selection = getSelection();
  const isWithin = selection && element?.contains(selection.anchorNode) && element.contains(selection.focusNode);
  return isWithin ? selection.toString().trim() : '';
}
