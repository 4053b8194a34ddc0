import { ChevronRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Fold } from './context.ts';

interface FoldLineProps {
  fold: Fold;
  icon?: ReactNode;
  /** Stands at the line's far end. */
  aside?: ReactNode;
  children: ReactNode;
}

export function FoldLine({ fold, icon, aside, children }: FoldLineProps): ReactElement {
  return (
    <button type="button" className="fold-line" aria-expanded={fold.open} onClick={fold.toggle}>
      {icon}
      {children}
      <ChevronRight className="fold-chevron" />
      {aside && <span className="fold-aside">{aside}</span>}
    </button>
  );
}
