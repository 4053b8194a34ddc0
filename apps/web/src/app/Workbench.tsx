import {
  ArrowLeftRight,
  FileDiff,
  FolderTree,
  type LucideIcon,
  PanelRight,
  SquareTerminal,
  TextCursorInput,
  X,
} from 'lucide-react';
import {
  type ComponentType,
  type CSSProperties,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  Suspense,
  useState,
} from 'react';
import type { LiveSession } from '../bridge/live-session.ts';
import { useSelected } from '../bridge/observable.ts';
import { ChangesOnDemand } from '../features/changes/ChangesOnDemand.tsx';
import { useQuickOpen } from '../features/files/use-quick-open.tsx';
import { useActions } from '../ui/actions.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { focusComposer } from '../ui/composer-focus.ts';
import { lazyPart } from '../ui/lazy-part.tsx';
import { type PanelTab, panel, panelIsSheet, setPanel, showComposer, showTab, type TabProps } from '../ui/panel.ts';
import { useDiffLayout } from '../ui/review/LayoutButton.tsx';
import { chord } from '../ui/shortcut.ts';
import { useMedia } from '../ui/use-media.ts';
import { Crashed } from './Crashed.tsx';
import { PanelDivider, usePanelWidth } from './PanelDivider.tsx';
import './panel.css';

const TABS: { id: PanelTab; name: string; icon: LucideIcon; key: string; Content: ComponentType<TabProps> }[] = [
  {
    id: 'changes',
    name: 'Changes',
    icon: FileDiff,
    key: 'C',
    Content: ChangesOnDemand,
  },
  {
    id: 'files',
    name: 'Files',
    icon: FolderTree,
    key: 'E',
    Content: lazyPart(() => import('../features/files/FilesTab.tsx')),
  },
  {
    id: 'terminal',
    name: 'Terminal',
    icon: SquareTerminal,
    key: 'J',
    Content: lazyPart(() => import('../features/terminal/TerminalTab.tsx')),
  },
  {
    id: 'inspector',
    name: 'Inspector',
    icon: ArrowLeftRight,
    key: 'M',
    Content: lazyPart(() => import('../features/inspector/InspectorTab.tsx')),
  },
];
const COMPOSER_KEYS = chord('Escape', 'Shift');
const CLOSE_KEYS = chord('B', 'Mod', 'Alt');

interface WorkbenchProps {
  live: LiveSession;
  draftKey: string;
  /** False while the session must not be started, and so has no files to show. */
  active: boolean;
  /** The one tab that applies, where the others don't. */
  only?: PanelTab;
  header: ReactNode;
  children: ReactNode;
}

/** A session's screen with the side panel. The panel's tabs stay in the top row while it is closed. */
export function Workbench({ live, draftKey, active, only, header, children }: WorkbenchProps): ReactElement {
  const { open: wanted, tab: chosen } = useSelected(panel, (state) => state);
  const tab = only ?? chosen;
  const tabs = TABS.filter(({ id }) => id === (only ?? id));
  const open = wanted && active;
  const isSheet = useMedia(panelIsSheet);
  const changed = useSelected(live.state, ({ view }) => view?.session.changes.files ?? 0);
  const asking = useSelected(live.state, ({ view }) => Boolean(view?.session.questions.length));
  const [width, setWidth] = usePanelWidth();
  const split = useDiffLayout() === 'split' && open && tab === 'changes';
  const quickOpen = useQuickOpen(live, active && !only);
  const close = (): void => {
    // A keyboard user's focus would go with the panel.
    if (document.querySelector(':is(.panel, .panel-header) :focus-visible')) requestAnimationFrame(focusComposer);
    setPanel({ open: false });
  };
  const focusTab = (id: PanelTab): void => {
    setPanel({ open: true, tab: id });
    requestAnimationFrame(() => document.getElementById(`tab-${id}`)?.focus());
  };
  useActions([
    ...tabs.map(
      ({ id, name, icon, key }) =>
        active && {
          name: `Show ${name.toLowerCase()}`,
          icon,
          shortcut: chord(key, 'Mod', 'Alt'),
          run: () => (id === 'changes' ? focusTab(id) : showTab(id)),
        },
    ),
    active && {
      name: `${open ? 'Close' : 'Open'} the side panel`,
      icon: PanelRight,
      shortcut: CLOSE_KEYS,
      run: () => (open ? close() : setPanel({ open: true })),
    },
    !only && { name: 'Go to the message box', icon: TextCursorInput, shortcut: COMPOSER_KEYS, run: showComposer },
  ]);
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const next = step && tabs.at((tabs.findIndex(({ id }) => id === tab) + step) % tabs.length);
    if (next) focusTab(next.id);
    // From its tab, J goes straight into the list of changes.
    else if (key === 'j' && open && tab === 'changes')
      document.querySelector<HTMLElement>('#panel [data-stop]')?.focus();
  };

  return (
    <div
      className="workbench"
      data-open={open || undefined}
      data-split={split || undefined}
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
      <div className="panel-header" hidden={!active}>
        <div role="tablist" aria-label="Side panel" onKeyDown={onKeyDown}>
          {tabs.map(({ id, name }) => (
            <button
              key={id}
              id={`tab-${id}`}
              type="button"
              role="tab"
              aria-selected={open && id === tab}
              aria-controls="panel"
              tabIndex={id === tab ? 0 : -1}
              onClick={() => showTab(id)}
            >
              {name} {id === 'changes' && changed > 0 && <span className="count">{changed}</span>}
            </button>
          ))}
        </div>
        {open && isSheet && asking && !only && (
          <Button className="panel-asking" onClick={close}>
            Needs you
          </Button>
        )}
        {open && (
          <IconButton icon={X} label="Close the side panel" aria-keyshortcuts={CLOSE_KEYS.aria} onClick={close} />
        )}
      </div>
      <div id="panel" className="panel" role="tabpanel" aria-labelledby={`tab-${tab}`} hidden={!open}>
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
