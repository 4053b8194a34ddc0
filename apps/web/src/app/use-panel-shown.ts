import type { LiveSession } from '@flybridge/client';
import { useEffect, useState } from 'react';
import { saved } from '../bridge/saved.ts';
import { useClient } from '../bridge/use-client.ts';
import { useSelected } from '../bridge/use-selected.ts';
import { panel, panelIsSheet, panelOpenings } from '../workbench/panel.ts';
import type { TabDefinition } from '../workbench/panel-tab.ts';

/** The session beside which the panel was last shown. A reload leaves it there. */
const shownFor = saved<string>('tab', 'panel shown');

/**
 * Whether the side panel takes room. An open one whose tab is empty does not, until the user asks for it. Once it is shown
 * it stays for as long as the session is on screen, so that the last Keep does not take Undo away.
 */
export function usePanelShown(live: LiveSession, tab: TabDefinition | undefined): boolean {
  const open = useSelected(panel, (state) => state.open);
  const openings = useSelected(panelOpenings, (count) => count);
  // The list stands in until the session has come, so that the panel does not blink between two sessions.
  const listed = useSelected(useClient().sessions.all, (all) => all?.find(({ id }) => id === live.id));
  const isEmpty = useSelected(live.state, ({ view }) => {
    const known = view?.session ?? listed;
    return tab?.isEmpty ? known && tab.isEmpty(known) : false;
  });
  const [visit, setVisit] = useState(() => ({ id: live.id, openings, hadContent: shownFor.get() === live.id }));
  if (visit.id !== live.id) setVisit({ id: live.id, openings, hadContent: false });
  else if (open && isEmpty === false && !visit.hadContent) setVisit({ ...visit, hadContent: true });
  const isWanted = visit.hadContent || openings !== visit.openings || panelIsSheet.matches;
  const shown = open && (isWanted || isEmpty === false);
  useEffect(() => shownFor.set(shown ? live.id : undefined), [shown, live.id]);
  return shown;
}
