import { AppWindow } from 'lucide-react';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import type { TabDefinition } from '../../workbench/panel-tab.ts';

export const PREVIEW_TAB: TabDefinition = {
  id: 'preview',
  name: 'Preview',
  icon: AppWindow,
  Content: lazyPart(() => import('./PreviewTab.tsx')),
};
