import type { ReactNode } from 'react';
import type { TabProps } from '../../ui/panel.ts';

export default function TerminalTab(_: TabProps): ReactNode {
  return null;
}
