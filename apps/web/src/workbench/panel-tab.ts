import type { LiveSession } from '@flybridge/client';
import type { SessionState, SessionSummary } from '@flybridge/protocol';
import type { LucideIcon } from 'lucide-react';
import type { ComponentType, KeyboardEvent } from 'react';

export type PanelTab = 'changes' | 'preview' | 'files' | 'terminal' | 'inspector';

/** What each tab's component is given. It is made anew for each session, and stays mounted behind another tab. */
export interface TabProps {
  live: LiveSession;
  /** The session's composer. */
  draftKey: string;
  visible: boolean;
}

/** A tab of the side panel, as its feature describes it. */
export interface TabDefinition {
  id: PanelTab;
  name: string;
  icon: LucideIcon;
  Content: ComponentType<TabProps>;
  /** The number beside its name. Zero is not shown. */
  count?(session: SessionState): number;
  /** The panel then takes no room, unless the user asks for it. */
  isEmpty?(session: SessionState | SessionSummary): boolean;
  /** For a tab whose content takes no focus by itself. The tab's button then keeps it, and passes on its keys. */
  onButtonKey?(event: KeyboardEvent): void;
  /** Whether it needs a wider panel at present. */
  useIsWide?(): boolean;
}
