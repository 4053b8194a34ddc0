import type { ReactElement } from 'react';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { useSelected } from '../../bridge/use-selected.ts';
import type { TabProps } from '../../workbench/panel-tab.ts';
import { NoChanges } from './NoChanges.tsx';

const ChangesTab = lazyPart(() => import('./ChangesTab.tsx'));

/** The tab is open from the start on a wide screen, and its code is not worth fetching before the first checkpoint. */
export function ChangesOnDemand(props: TabProps): ReactElement {
  const begun = useSelected(props.live.state, ({ view }) =>
    Boolean(view?.session.changes.revision || view?.session.changes.problem),
  );
  return begun ? <ChangesTab {...props} /> : <NoChanges />;
}
