import { ChevronRight, CircleAlert, Info, LoaderCircle, TriangleAlert, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { IconButton } from './Button.tsx';

const ICONS = {
  info: <Info />,
  busy: <LoaderCircle className="spin" />,
  warning: <TriangleAlert />,
  error: <CircleAlert />,
};

interface NoticeProps {
  tone: keyof typeof ICONS;
  title: string;
  advice?: ReactNode;
  /** It stands in the user's way. An error always does. */
  alert?: boolean;
  /** It takes one line until it is opened. */
  folds?: boolean;
  onDismiss?(): void;
  children?: ReactNode;
}

/** Says what is going on, and what to do next. A failure is an alert. */
export function Notice({
  tone,
  title,
  advice,
  alert = tone === 'error',
  folds,
  onDismiss,
  children,
}: NoticeProps): ReactElement {
  const [open, setOpen] = useState(false);
  const text = (
    <>
      <strong>{title}</strong> {advice}
    </>
  );
  return (
    <div
      data-folded={(folds && !open) || undefined}
      className="notice"
      data-tone={tone}
      role={alert ? 'alert' : 'status'}
    >
      {ICONS[tone]}
      <div>
        {folds ? (
          <button type="button" className="notice-fold" aria-expanded={open} onClick={() => setOpen(!open)}>
            <span className={open ? undefined : 'clip'}>{text}</span>
            <ChevronRight />
          </button>
        ) : (
          <p>{text}</p>
        )}
        {children}
      </div>
      {onDismiss && <IconButton icon={X} label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
