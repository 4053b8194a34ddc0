import { ArrowLeft, ArrowRight, ExternalLink, RotateCw, SquareDashedMousePointer, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { IconButton } from '../../ui/Button.tsx';
import { chord } from '../../ui/shortcut.ts';
import { useTouch } from '../../ui/use-media.ts';
import { useActions } from '../../workbench/actions.ts';
import { KEYS } from '../../workbench/keys.ts';
import { AddressBar } from './AddressBar.tsx';
import { formatAddress } from './address.ts';
import type { FrameLink } from './frame-link.ts';
import { addElement } from './to-composer.ts';

const NO_PICTURE =
  'The element was added without a picture. It is very large or empty, or the app’s content security policy forbids drawing it.';

interface FrameControlsProps {
  link: FrameLink;
  draftKey: string;
  visible: boolean;
  onGo(typed: string): boolean;
  onProblem(text: string): void;
  /** They stand after the address. */
  children: ReactNode;
}

/** The toolbar's controls while an app is shown. */
export function FrameControls({
  link,
  draftKey,
  visible,
  onGo,
  onProblem,
  children,
}: FrameControlsProps): ReactElement {
  const { path, canGoBack, canGoForward, isScripted, picking } = useSelected(link.state, (state) => state);
  const online = useOnline();
  const reload = { name: 'Reload the app', icon: RotateCw, run: () => link.open() };
  const inTab = {
    name: 'Open in a tab',
    icon: ExternalLink,
    run: () => void link.openInTab().catch((error: Error) => onProblem(error.message)),
  };
  const pick = {
    name: 'Pick an element',
    icon: SquareDashedMousePointer,
    shortcut: KEYS.pick,
    run() {
      if (picking) return link.pick();
      link.pick((picked) => {
        addElement(draftKey, link, picked);
        if (!picked.picture) onProblem(NO_PICTURE);
      });
    },
  };
  // The frame hears the key itself, unless the user has pressed something outside it since.
  const cancel = { name: 'Stop picking', icon: X, shortcut: chord('Escape'), run: () => link.pick() };
  useActions(visible ? [online && reload, online && inTab, isScripted && pick, picking && cancel] : []);
  useEffect(() => {
    if (!visible) link.pick();
  }, [visible, link]);
  return (
    <>
      <IconButton
        className="preview-travel"
        icon={ArrowLeft}
        label="Back"
        disabled={!canGoBack}
        onClick={() => link.send({ type: 'back' })}
      />
      <IconButton
        className="preview-travel"
        icon={ArrowRight}
        label="Forward"
        disabled={!canGoForward}
        onClick={() => link.send({ type: 'forward' })}
      />
      <IconButton icon={reload.icon} label={reload.name} disabled={!online} onClick={reload.run} />
      <AddressBar address={formatAddress({ port: link.port, path })} onGo={onGo} />
      {children}
      <IconButton
        icon={pick.icon}
        label={pick.name}
        title={`${pick.name} for the message (${KEYS.pick.label})`}
        aria-keyshortcuts={KEYS.pick.aria}
        aria-pressed={picking}
        disabled={!isScripted}
        onClick={pick.run}
      />
      <IconButton icon={inTab.icon} label={inTab.name} disabled={!online} onClick={inTab.run} />
    </>
  );
}

export function PickHint({ link }: { link: FrameLink }): ReactElement {
  const picking = useSelected(link.state, (state) => state.picking);
  const touch = useTouch();
  return (
    <p className="preview-hint" role="status">
      {picking && (touch ? 'Tap an element.' : 'Click an element, or use the arrow keys and Enter. Esc cancels.')}
    </p>
  );
}
