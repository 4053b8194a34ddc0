import type { InboxState } from '@flybridge/protocol';
import {
  Check,
  Circle,
  CircleAlert,
  CirclePause,
  CircleX,
  Hand,
  Hourglass,
  KeyRound,
  LoaderCircle,
  type LucideIcon,
} from 'lucide-react';
import type { ReactElement } from 'react';

const ICONS: Record<InboxState, LucideIcon> = {
  waiting: Hand,
  'sign-in': KeyRound,
  failed: CircleX,
  'cut-off': CircleAlert,
  held: CirclePause,
  unread: Circle,
  queued: Hourglass,
  working: LoaderCircle,
  read: Check,
};

export function InboxIcon({ state }: { state: InboxState }): ReactElement {
  const Icon = ICONS[state];
  return <Icon className={`inbox-icon ${state === 'working' ? 'spin' : ''}`} data-inbox-state={state} />;
}
