import { CircleAlert, Info, LoaderCircle, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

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
  children?: ReactNode;
}

/** Says what is going on, and what to do next. A failure is an alert. */
export function Notice({ tone, title, advice, children }: NoticeProps): ReactElement {
  return (
    <div className="notice" data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      {ICONS[tone]}
      <div>
        <p>
          <strong>{title}</strong> {advice}
        </p>
        {children}
      </div>
    </div>
  );
}
