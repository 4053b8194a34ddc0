import { CircleAlert, Info, LoaderCircle, TriangleAlert, X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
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
  onDismiss?(): void;
  children?: ReactNode;
}

/** Says what is going on, and what to do next. A failure is an alert. */
export function Notice({
  tone,
  title,
  advice,
  alert = tone === 'error',
  onDismiss,
  children,
}: NoticeProps): ReactElement {
  return (
    <div className="notice" data-tone={tone} role={alert ? 'alert' : 'status'}>
      {ICONS[tone]}
      <div>
        <p>
          <strong>{title}</strong> {advice}
        </p>
        {children}
      </div>
      {onDismiss && <IconButton icon={X} label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
