import { ArrowLeftRight } from 'lucide-react';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import type { TabDefinition } from '../../workbench/panel-tab.ts';

export const INSPECTOR_TAB: TabDefinition = {
  id: 'inspector',
  name: 'Inspector',
  icon: ArrowLeftRight,
  Content: lazyPart(() => import('./InspectorTab.tsx')),
};
