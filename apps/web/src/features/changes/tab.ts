import { FileDiff } from 'lucide-react';
import { useDiffLayout } from '../../workbench/LayoutButton.tsx';
import type { TabDefinition } from '../../workbench/panel-tab.ts';
import { ChangesOnDemand } from './ChangesOnDemand.tsx';

export const CHANGES_TAB: TabDefinition = {
  id: 'changes',
  name: 'Changes',
  icon: FileDiff,
  key: 'C',
  Content: ChangesOnDemand,
  count: ({ changes }) => changes.files,
  isEmpty: ({ changes }) => changes.files === 0 && !changes.problem,
  // J goes straight into the list of changes.
  onButtonKey: ({ key }) => key === 'j' && document.querySelector<HTMLElement>('#panel [data-stop]')?.focus(),
  useIsWide: () => useDiffLayout() === 'split',
};
