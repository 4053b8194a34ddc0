import { FileDiff } from 'lucide-react';
import { keyOf } from '../../ui/keys.ts';
import { useDiffLayout } from '../../workbench/LayoutButton.tsx';
import type { TabDefinition } from '../../workbench/panel-tab.ts';
import { ChangesOnDemand } from './ChangesOnDemand.tsx';

export const CHANGES_TAB: TabDefinition = {
  id: 'changes',
  name: 'Changes',
  icon: FileDiff,
  Content: ChangesOnDemand,
  count: ({ changes }) => changes.files,
  isEmpty: ({ changes }) => changes.files === 0 && !('problem' in changes && changes.problem),
  // J goes straight into the list of changes.
  onButtonKey: ({ nativeEvent }) =>
    keyOf(nativeEvent) === 'j' && document.querySelector<HTMLElement>('#panel [data-stop]')?.focus(),
  useIsWide: () => useDiffLayout() === 'split',
};
