import type { SessionStatus } from '@flybridge/protocol';
import { CircleDot, CirclePause, CircleX, Hand, LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';

export const STATUS: Record<SessionStatus, { word: string; icon: LucideIcon }> = {
  starting: { word: 'Starting', icon: LoaderCircle },
  idle: { word: 'Ready', icon: CircleDot },
  working: { word: 'Working', icon: LoaderCircle },
  waiting: { word: 'Needs you', icon: Hand },
  stopped: { word: 'Not running', icon: CirclePause },
  failed: { word: 'Failed', icon: CircleX },
};

export function StatusIcon({ status }: { status: SessionStatus }): ReactElement {
  const Icon = STATUS[status].icon;
  return <Icon className={`status-icon ${Icon === LoaderCircle ? 'spin' : ''}`} data-status={status} />;
}
