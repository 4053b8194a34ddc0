import type { BridgeSocket } from '@flybridge/client';
import { Observable } from '@flybridge/client';
import { type ComponentType, lazy, type ReactElement, type ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useSelected } from './use-selected.ts';

/** A part of the page that is fetched when it is first shown. */
export function lazyPart<Props>(load: () => Promise<{ default: ComponentType<Props> }>): ComponentType<Props> {
  return lazy(() => whenOnline(load).catch(() => ({ default: NotLoaded }))) as ComponentType<Props>;
}

/** A part that can be fetched ahead. It never suspends, so once it has come it is drawn in the same frame as its parent. */
export function preloadedPart<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  Placeholder?: ComponentType<Props>,
): ComponentType<Props> & { preload(): void } {
  const { loaded, failed, load: preload } = lazyValue(load);
  function Part(props: Props): ReactNode {
    const Loaded = useSelected(loaded, (component) => component) ?? Placeholder;
    const hasFailed = useSelected(failed, Boolean);
    preload();
    return hasFailed ? <NotLoaded /> : Loaded && <Loaded {...props} />;
  }
  return Object.assign(Part, { preload });
}

export interface LazyValue<Value> {
  loaded: Observable<Value | undefined>;
  failed: Observable<boolean>;
  /** Only the first call does anything. */
  load(): void;
}

/** Something that is imported once, and that components can wait for without suspending. */
export function lazyValue<Value>(importIt: () => Promise<Value>): LazyValue<Value> {
  const [loaded, failed] = [new Observable<Value | undefined>(undefined), new Observable(false)];
  let isRequested = false;
  const load = (): void => {
    if (isRequested) return;
    isRequested = true;
    whenOnline(importIt).then(
      (value) => loaded.set(value),
      () => failed.set(true),
    );
  };
  return { loaded, failed, load };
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
