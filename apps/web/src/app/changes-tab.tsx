import { type ReactElement, Suspense } from 'react';
import { lazyPart } from '../bridge/lazy-part.tsx';
import { useSession } from '../bridge/live-hooks.ts';
import { CHANGES_TAB as REVIEW_TAB } from '../features/changes/tab.ts';
import type { TabDefinition, TabProps } from '../workbench/panel-tab.ts';

const ShipPanel = lazyPart(() => import('./ShipPanel.tsx'));

function ChangesAndShipping(props: TabProps): ReactElement {
  const session = useSession(props.live);
  return (
    <>
      <Suspense>
        <REVIEW_TAB.Content {...props} />
      </Suspense>
      <Suspense>{session?.draft === false && <ShipPanel session={session} visible={props.visible} />}</Suspense>
    </>
  );
}

/** The list of changes, with the ways to ship them below it. */
export const CHANGES_TAB: TabDefinition = { ...REVIEW_TAB, Content: ChangesAndShipping };
