import { MessageSquareX } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useRef } from 'react';
import { Button } from '../../ui/Button.tsx';
import { isComposing } from '../../ui/keys.ts';
import { useActions } from '../../workbench/actions.ts';
import { useEnterSends } from '../../workbench/preferences.ts';
import { enterDoes } from '../../workbench/send-keys.ts';
import type { Feedback } from './feedback.ts';
import './reason.css';

interface ReasonFieldProps {
  feedback: Feedback;
  isPlan: boolean;
  /** Nothing can be sent at present. Typing goes on, so that a change to the request costs no keystroke. */
  disabled: boolean;
  onChange(feedback: Feedback): void;
  onSend(): void;
}

/** Where the user says why a request is rejected, or what a plan should do differently. */
export default function ReasonField({ feedback, isPlan, disabled, onChange, onSend }: ReasonFieldProps): ReactElement {
  const field = useRef<HTMLTextAreaElement>(null);
  const comments = feedback.comments.filter(({ text }) => text.trim()).length;
  const counted = comments === 1 ? '1 comment' : `${comments} comments`;
  useActions([{ name: 'Reject with a reason', icon: MessageSquareX, run: () => field.current?.focus() }]);
  const enterSends = useEnterSends();
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!enterDoes(event, enterSends) || isComposing(event)) return;
    event.preventDefault();
    onSend();
  };
  return (
    <div className="reason">
      <textarea
        ref={field}
        className="field"
        rows={1}
        aria-label="Reason for rejecting"
        placeholder="Reject with a reason…"
        enterKeyHint={enterSends ? 'send' : 'enter'}
        value={feedback.reason}
        onChange={({ target }) => onChange({ ...feedback, reason: target.value })}
        onKeyDown={onKeyDown}
      />
      {(comments > 0 || feedback.reason.trim()) && (
        <Button look="primary" disabled={disabled} onClick={onSend}>
          {comments > 0 ? `Send ${counted}` : 'Reject and send'}
        </Button>
      )}
      {isPlan && (
        <p className="soft small">
          {comments > 0
            ? 'Approving the plan discards your comments.'
            : 'You can also comment on any part of the plan.'}
        </p>
      )}
    </div>
  );
}
