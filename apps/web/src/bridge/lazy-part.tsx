import { type ComponentType, lazy, type ReactElement } from 'react';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { socket } from './socket.ts';

/** A part of the page that is fetched when it is first shown. */
export function lazyPart<Props>(load: () => Promise<{ default: ComponentType<Props> }>): ComponentType<Props> {
  return lazy(() => whenOnline(load).catch(() => ({ default: NotLoaded }))) as ComponentType<Props>;
}

/** A browser never retries a module, so its import waits out a known outage. */
export async function whenOnline<Module>(load: () => Promise<Module>): Promise<Module> {
  while (socket.connection.value.state === 'offline') await nextChange();
  return load();
}

function nextChange(): Promise<void> {
  return new Promise((resolve) => {
    const stop = socket.connection.subscribe(() => {
      stop();
      resolve();
    });
  });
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
