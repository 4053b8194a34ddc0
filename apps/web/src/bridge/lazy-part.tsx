import type { BridgeSocket } from '@flybridge/client';
import { type ComponentType, lazy, type ReactElement } from 'react';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';

/** A part of the page that is fetched when it is first shown. */
export function lazyPart<Props>(load: () => Promise<{ default: ComponentType<Props> }>): ComponentType<Props> {
  return lazy(() => whenOnline(load).catch(() => ({ default: NotLoaded }))) as ComponentType<Props>;
}

/** Present during a known outage, and resolves at its end. Like the browser's modules, it belongs to the whole page. */
let outage: Promise<void> | undefined;

export function holdImportsWhileOffline({ connection }: BridgeSocket): void {
  let end: (() => void) | undefined;
  connection.subscribe(() => {
    if (connection.value.state === 'offline') {
      outage ??= new Promise((resolve) => {
        end = resolve;
      });
    } else {
      outage = undefined;
      end?.();
    }
  });
}

/** A browser never retries a module, so its import waits out a known outage. */
export async function whenOnline<Module>(load: () => Promise<Module>): Promise<Module> {
  while (outage) await outage;
  return load();
}

export function NotLoaded(): ReactElement {
  return (
    <Notice tone="warning" title="This part of the page could not be loaded." advice="What you have typed is kept.">
      <div className="actions">
        <Button onClick={() => location.reload()}>Reload</Button>
      </div>
    </Notice>
  );
}
