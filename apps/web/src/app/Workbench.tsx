import type { LiveSession } from '@flybridge/client';
import { PanelRight, TextCursorInput, X } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { type ComponentType, type CSSProperties, type ReactElement, type ReactNode, Suspense, useState } from 'react';
import { useSelected } from '../bridge/use-selected.ts';
import { FILES_TAB } from '../features/files/tab.ts';
import { useQuickOpen } from '../features/files/use-quick-open.tsx';
import { INSPECTOR_TAB } from '../features/inspector/tab.ts';
import { PREVIEW_TAB } from '../features/preview/tab.ts';
import { TERMINAL_TAB } from '../features/terminal/tab.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { useBackCloses } from '../ui/back.ts';
import { useMedia } from '../ui/use-media.ts';
import { useActions } from '../workbench/actions.ts';
import { focusComposer } from '../workbench/composer-focus.ts';
import { useHasFocus } from '../workbench/focus-scope.ts';
import { KEYS } from '../workbench/keys.ts';
import { panel, panelIsSheet, setPanel, showComposer, showTab } from '../workbench/panel.ts';
import type { PanelTab, TabDefinition, TabProps } from '../workbench/panel-tab.ts';
import { Crashed } from './Crashed.tsx';
import { CHANGES_TAB } from './changes-tab.tsx';
import { PanelDivider, usePanelWidth } from './PanelDivider.tsx';
import { usePanelShown } from './use-panel-shown.ts';
import './panel.css';

const TABS: readonly TabDefinition[] = [CHANGES_TAB, PREVIEW_TAB, FILES_TAB, TERMINAL_TAB, INSPECTOR_TAB];

interface WorkbenchProps {
  live: LiveSession;
  draftKey: string;
  /** False while the session must not be started, and so has no files to show. */
  active: boolean;
  /** The one tab that applies, where the others don't. */
  only?: PanelTab;
  /** A sheet covers the header, and so names its session itself. */
  title: string;
  header: ReactNode;
  children: ReactNode;
}

/** A session's screen with the side panel. The panel's tabs stay in the top row while it is closed. */
export function Workbench({ live, draftKey, active, only, title, header, children }: WorkbenchProps): ReactElement {
  const chosen = useSelected(panel, (state) => state.tab);
  const tab = only ?? chosen;
  const tabs = TABS.filter(({ id }) => id === (only ?? id));
  const hasFocus = useHasFocus();
  const open =
    usePanelShown(
      live,
      TABS.find(({ id }) => id === tab),
    ) &&
    active &&
    hasFocus;
  const isSheet = useMedia(panelIsSheet);
  const asking = useSelected(live.state, ({ view }) => Boolean(view?.session.questions.length));
  const [width, setWidth] = usePanelWidth();
  // biome-ignore lint/correctness/useHookAtTopLevel: the list of tabs never changes
  const wide = TABS.filter(({ useIsWide }) => useIsWide?.()).some(({ id }) => open && id === tab);
  const quickOpen = useQuickOpen(live, active && !only);
  const close = (): void => {
    // A keyboard user's focus would go with the panel.
    if (document.querySelector(':is(.panel, .panel-header) :focus-visible')) requestAnimationFrame(focusComposer);
    setPanel({ open: false });
  };
  useBackCloses(open && isSheet, close);
  const focusTab = (id: PanelTab): void => {
    setPanel({ open: true, tab: id });
    requestAnimationFrame(() => document.getElementById(`tab-${id}`)?.focus());
  };
  useActions([
    ...tabs.map(
      ({ id, name, icon, onButtonKey }) =>
        active && {
          name: `Show ${name.toLowerCase()}`,
          icon,
          shortcut: KEYS[id],
          run: () => (onButtonKey ? focusTab(id) : showTab(id)),
        },
    ),
    active && {
      name: `${open ? 'Close' : 'Open'} the side panel`,
      icon: PanelRight,
      shortcut: KEYS.panel,
      run: () => (open ? close() : setPanel({ open: true })),
    },
    !only && { name: 'Go to the message box', icon: TextCursorInput, shortcut: KEYS.composer, run: showComposer },
  ]);

  return (
    <div
      className="workbench"
      data-open={open || undefined}
      data-wide={wide || undefined}
      style={{ '--panel-width': width && `${width}px` } as CSSProperties}
    >
      <header className="screen-header" inert={open && isSheet}>
        {header}
        {active && (
          <Button
            className="panel-opener"
            look="quiet"
            aria-label={only ? `Show ${only}` : 'Show changes, files and terminal'}
            data-icon-only
            onClick={() => focusTab(tab)}
          >
            <PanelRight />
          </Button>
        )}
      </header>
      <div className="workbench-main" inert={open && isSheet}>
        {children}
      </div>
      <Tabs.Root className="panel-header" hidden={!active} value={tab} activationMode="manual">
        {open && isSheet && (
          <p className="panel-title clip" dir="auto">
            {title}
          </p>
        )}
        <Tabs.List aria-label="Side panel">
          {(hasFocus ? tabs : []).map((definition) => (
            <TabButton key={definition.id} {...{ live, definition }} selected={open && definition.id === tab} />
          ))}
        </Tabs.List>
        {open && isSheet && asking && !only && (
          <Button className="panel-asking" onClick={close}>
            Needs you
          </Button>
        )}
        {open && (
          <IconButton icon={X} label="Close the side panel" aria-keyshortcuts={KEYS.panel.aria} onClick={close} />
        )}
      </Tabs.Root>
      <div
        id={hasFocus ? 'panel' : undefined}
        className="panel"
        role="tabpanel"
        aria-labelledby={`tab-${tab}`}
        hidden={!open}
      >
        {active &&
          tabs.map(({ id, Content }) => (
            <TabContent key={`${id} ${live.id}`} {...{ live, draftKey, Content }} visible={open && id === tab} />
          ))}
        <PanelDivider width={width} onChange={setWidth} />
      </div>
      {quickOpen}
    </div>
  );
}

interface TabButtonProps {
  live: LiveSession;
  definition: TabDefinition;
  selected: boolean;
}

function TabButton({ live, definition: { id, name, count, onButtonKey }, selected }: TabButtonProps): ReactElement {
  const number = useSelected(live.state, ({ view }) => (view && count?.(view.session)) ?? 0);
  return (
    <Tabs.Trigger
      value={id}
      id={`tab-${id}`}
      aria-controls="panel"
      aria-selected={selected}
      onClick={() => showTab(id)}
      // An arrow key shows the tab that it moves to. The Tab key opens nothing.
      onFocus={({ relatedTarget }) => relatedTarget?.role === 'tab' && setPanel({ open: true, tab: id })}
      onKeyDown={(event) => selected && onButtonKey?.(event)}
    >
      {name} {number > 0 && <span className="count">{number}</span>}
    </Tabs.Trigger>
  );
}

/** Nothing is loaded or started for a tab until it is first shown. */
function TabContent({ Content, ...props }: TabProps & { Content: ComponentType<TabProps> }): ReactNode {
  const loaded = useSelected(props.live.state, ({ view }) => view !== undefined);
  const [seen, setSeen] = useState(false);
  if (props.visible && loaded && !seen) setSeen(true);
  return (
    seen && (
      <div className="panel-content" hidden={!props.visible}>
        <Crashed>
          <Suspense>
            <Content {...props} />
          </Suspense>
        </Crashed>
      </div>
    )
  );
}
