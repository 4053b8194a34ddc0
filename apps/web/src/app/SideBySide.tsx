import { INBOX_STATE_WORDS, inboxStateOf, wantsAttention } from '@flybridge/protocol';
import { Columns2, X } from 'lucide-react';
import { type ReactElement, useEffect, useMemo } from 'react';
import { useClient, useSessionList } from '../bridge/use-client.ts';
import { IconButton } from '../ui/Button.tsx';
import { InboxIcon } from '../ui/InboxIcon.tsx';
import { useMedia } from '../ui/use-media.ts';
import { useActions } from '../workbench/actions.ts';
import { focusComposer } from '../workbench/composer-focus.ts';
import { FocusScope, takingFocus } from '../workbench/focus-scope.ts';
import { KEYS } from '../workbench/keys.ts';
import { panel, setPanel } from '../workbench/panel.ts';
import { roomForTwo, type ShownSessions, useShownSessions } from '../workbench/shown-sessions.ts';
import { Crashed } from './Crashed.tsx';
import { SessionScreen } from './SessionScreen.tsx';
import './panes.css';

/** Two sessions, each in a pane, and the side panel of the one that has the focus. Without room for both, they take turns. */
export default function SideBySide(): ReactElement {
  const { ids, currentId = '', focus, close } = usePanes();
  const hasRoom = useMedia(roomForTwo);
  const otherId = ids.find((id) => id !== currentId) ?? '';
  useActions([
    { name: 'Go to the other pane', icon: Columns2, shortcut: KEYS.otherPane, run: () => focus(otherId) },
    { name: 'Close this pane', icon: X, run: () => close([currentId]) },
  ]);
  // The caret must not stay behind in the pane that has lost the focus, where the next key would take the focus back.
  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs when the other pane gets the focus
  useEffect(() => {
    const { activeElement } = document;
    if (!(activeElement instanceof HTMLElement) || !activeElement.closest('[data-unfocused]')) return;
    activeElement.blur();
    // A click has yet to put the caret where it belongs.
    if (!document.querySelector('.pane :active')) focusComposer();
  }, [currentId]);
  return (
    <div className="panes">
      {ids.map((id, side) => (hasRoom || id === currentId) && <Pane key={id} sessionId={id} side={side} />)}
      {!hasRoom && <PaneSwitch />}
    </div>
  );
}

/** A side panel that is empty for only one of the two must not come and go with the focus, which would move both panes. */
function usePanes(): ShownSessions {
  const shown = useShownSessions();
  const focus = (id: string): void => {
    if (panel.value.open) setPanel({ open: document.querySelector('.pane > .workbench[data-open]') !== null });
    shown.focus(id);
  };
  return { ...shown, focus };
}

function Pane({ sessionId, side }: { sessionId: string; side: number }): ReactElement {
  const client = useClient();
  const { currentId, focus, close } = usePanes();
  const live = useMemo(() => client.session(sessionId), [client, sessionId]);
  const hasFocus = sessionId === currentId;
  const name = side === 0 ? 'Left pane' : 'Right pane';
  return (
    <section
      className="pane"
      aria-label={name}
      data-side={side}
      data-unfocused={!hasFocus || undefined}
      {...takingFocus(hasFocus, () => focus(sessionId))}
    >
      <FocusScope value={hasFocus}>
        <Crashed>
          <SessionScreen live={live} />
        </Crashed>
      </FocusScope>
      <IconButton
        className="pane-close"
        icon={X}
        label={`Close the ${name.toLowerCase()}`}
        onClick={() => close([sessionId])}
      />
    </section>
  );
}

function PaneSwitch(): ReactElement {
  const { ids, currentId = '', focus, close } = useShownSessions();
  const sessions = useSessionList();
  return (
    <div className="pane-switch">
      <div className="segments">
        {ids.map((id) => {
          const session = sessions?.find((listed) => listed.id === id);
          const state = session && id !== currentId ? inboxStateOf(session) : undefined;
          return (
            <button key={id} type="button" aria-pressed={id === currentId} onClick={() => focus(id)}>
              {state && state !== 'read' && <InboxIcon state={state} />}
              <span className="clip">{session?.title ?? 'Session'}</span>
              {state && session && wantsAttention(session) && (
                <span className="unseen">{INBOX_STATE_WORDS[state]}</span>
              )}
            </button>
          );
        })}
      </div>
      <IconButton icon={X} label="Close this pane" onClick={() => close([currentId])} />
    </div>
  );
}
