import type { PushTarget } from '@flybridge/protocol';
import type { Store } from '../../store/store.ts';

const STORE_KEY = 'push:targets';

interface Kept extends PushTarget {
  /** The push service has ended it. It is remembered, since its browser may not know, and offer it again. */
  gone?: true;
}

/** Where each device takes pushes. */
export class PushTargets {
  readonly #store: Store;
  #byDevice = new Map<string, Kept>();

  constructor(store: Store) {
    this.#store = store;
  }

  /** Leaves out the devices whose sign-in ended while the bridge was not running. */
  async load(isSignedIn: (deviceId: string) => boolean): Promise<void> {
    const kept = ((await this.#store.recall(STORE_KEY)) ?? []) as [string, Kept][];
    this.#byDevice = new Map(kept.filter(([deviceId]) => isSignedIn(deviceId)));
    if (this.#byDevice.size < kept.length) await this.#save();
  }

  devices(): string[] {
    return [...this.#byDevice.keys()].filter((deviceId) => this.get(deviceId));
  }

  get(deviceId: string): PushTarget | undefined {
    const target = this.#byDevice.get(deviceId);
    return target?.gone ? undefined : target;
  }

  async put(deviceId: string, target: PushTarget): Promise<'subscribed' | 'gone'> {
    // A browser that signs in again is a new device with the old subscription.
    const [holder, earlier] = [...this.#byDevice].find(([, { endpoint }]) => endpoint === target.endpoint) ?? [];
    if (earlier?.gone) return 'gone';
    if (holder) this.#byDevice.delete(holder);
    this.#byDevice.set(deviceId, target);
    await this.#save();
    return 'subscribed';
  }

  async markGone(deviceId: string, endpoint: string): Promise<void> {
    const target = this.#byDevice.get(deviceId);
    if (target?.endpoint !== endpoint) return;
    target.gone = true;
    await this.#save();
  }

  async remove(deviceId: string): Promise<void> {
    if (this.#byDevice.delete(deviceId)) await this.#save();
  }

  #save(): Promise<void> {
    return this.#store.remember(STORE_KEY, [...this.#byDevice]);
  }
}
