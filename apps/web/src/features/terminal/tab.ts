import { SquareTerminal } from 'lucide-react';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import type { TabDefinition } from '../../workbench/panel-tab.ts';

export const TERMINAL_TAB: TabDefinition = {
  id: 'terminal',
  name: 'Terminal',
  icon: SquareTerminal,
  Content: lazyPart(() => import('./TerminalTab.tsx')),
};
