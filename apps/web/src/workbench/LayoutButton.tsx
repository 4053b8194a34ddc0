import { Observable } from '@flybridge/client';
import { Columns2, Rows2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { saved } from '../bridge/saved.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { IconButton } from '../ui/Button.tsx';
import { useNarrow } from '../ui/use-media.ts';
import type { DiffLayout } from '../viewers/review/review-editor.ts';
import { useActions } from './actions.ts';

const stored = saved<DiffLayout>('browser', 'diff layout');
const chosen = new Observable(stored.get() ?? 'unified');

/** A phone has no room for two columns. */
export function useDiffLayout(): DiffLayout {
  const layout = useSelected(chosen, (value) => value);
  return useNarrow() ? 'unified' : layout;
}

export function LayoutButton(): ReactNode {
  const next = useDiffLayout() === 'split' ? 'unified' : 'split';
  const narrow = useNarrow();
  const action = {
    name: `Show ${next} diffs`,
    icon: next === 'split' ? Columns2 : Rows2,
    run(): void {
      chosen.set(next);
      stored.set(next);
    },
  };
  useActions([!narrow && action]);
  return !narrow && <IconButton icon={action.icon} label={action.name} onClick={action.run} />;
}
