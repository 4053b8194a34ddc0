import type { ReactNode } from 'react';
import type { TabProps } from '../../ui/panel.ts';

export default function FilesTab(_: TabProps): ReactNode {
  return null;
}
