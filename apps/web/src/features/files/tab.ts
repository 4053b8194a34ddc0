import { FolderTree } from 'lucide-react';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import type { TabDefinition } from '../../workbench/panel-tab.ts';

export const FILES_TAB: TabDefinition = {
  id: 'files',
  name: 'Files',
  icon: FolderTree,
  Content: lazyPart(() => import('./FilesTab.tsx')),
};
