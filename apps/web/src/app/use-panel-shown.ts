import type { LiveSession } from '@flybridge/client';
import { useEffect, useState } from 'react';
import { useSelected } from '../bridge/use-selected.ts';
import { panel, panelIsSheet, panelOpenings } from '../workbench/panel.ts';
import type { TabDefinition } from '../workbench/panel-tab.ts';

/** It stands for a session that has not come yet, so that the panel does not blink between two that have something in it. */
let wasShown = false;

/**
 * Whether the side panel takes room. An open one whose tab is empty does not, until the user asks for it. Once it is shown
 * it stays for as long as the session is on screen, so that the last Keep does not take Undo away.
 */
export function usePanelShown(live: LiveSession, tab: TabDefinition | undefined): boolean {
  const open = useSelected(panel, (state) => state.open);
  const openings = useSelected(panelOpenings, (count) => count);
  const isEmpty = useSelected(live.state, ({ view }) => (tab?.isEmpty ? view && tab.isEmpty(view.session) : false));
  const [visit, setVisit] = useState({ id: live.id, openings, hadContent: false });
  if (visit.id !== live.id) setVisit({ id: live.id, openings, hadContent: false });
  else if (open && isEmpty === false && !visit.hadContent) setVisit({ ...visit, hadContent: true });
  const isWanted = visit.hadContent || openings !== visit.openings || panelIsSheet.matches;
  const shown = open && (isWanted || (isEmpty === undefined ? wasShown : !isEmpty));
  useEffect(() => {
    wasShown = shown;
  }, [shown]);
  return shown;
}
