import { setTimeout as delay } from 'node:timers/promises';
import type { SessionNotification } from '@flybridge/protocol';
import { log } from '../../platform/log.ts';
import type { Store } from '../../store/store.ts';
import type { Grants } from '../access/grants.ts';
import { newVapidKeys, requestPush, type VapidKeys } from './push-request.ts';
import { PushTargets } from './push-targets.ts';

const STORE_KEY = 'push:keys';
/** The waits before each further attempt. They are short, since a hidden page waits to hear whether it must notify. */
const RETRY_MS = [1_000, 5_000];

/** Web Push to the devices that have asked for it, for as long as they are signed in. */
export class Push {
  readonly targets: PushTargets;
  readonly #store: Store;
  readonly #devices: Grants;
  #keys: Promise<VapidKeys> | undefined;

  constructor(store: Store, devices: Grants) {
    this.targets = new PushTargets(store);
    this.#store = store;
    this.#devices = devices;
  }

  async load(): Promise<void> {
    await this.targets.load((deviceId) => this.#devices.has(deviceId));
    this.#devices.on('ended', (deviceId) => {
      this.targets.remove(deviceId).catch((error: unknown) => log.error("Can't forget a push subscription", error));
    });
  }

  async publicKey(): Promise<string> {
    return (await this.#vapidKeys()).publicKey;
  }

  /** Tells whether the device's push service took it. */
  async send(deviceId: string, notification: SessionNotification, signal: AbortSignal): Promise<boolean> {
    const keys = await this.#vapidKeys();
    for (let attempt = 0; !signal.aborted; attempt++) {
      const target = this.targets.get(deviceId);
      if (!target || !this.#devices.has(deviceId)) break;
      const outcome = await requestPush(target, notification, keys, signal);
      if (outcome.is === 'gone') await this.targets.markGone(deviceId, target.endpoint);
      if (!('cause' in outcome) || signal.aborted) return outcome.is === 'taken';
      const wait = outcome.is === 'unavailable' ? RETRY_MS[attempt] : undefined;
      if (wait === undefined) {
        // The rest of an endpoint is a secret.
        const { host } = new URL(target.endpoint);
        const advice =
          outcome.is === 'refused'
            ? "Check this machine's clock, and turn notifications off and on again on that device."
            : 'Check that this machine can reach it.';
        log.warn(`The push service at ${host} did not take a notification: ${outcome.cause}. ${advice}`);
        break;
      }
      await delay(wait, undefined, { signal }).catch(() => {});
    }
    return false;
  }

  /** Every subscription is bound to these, so they are made once, when the first device asks. */
  #vapidKeys(): Promise<VapidKeys> {
    const recallOrMake = async (): Promise<VapidKeys> => {
      const kept = (await this.#store.recall(STORE_KEY)) as VapidKeys | undefined;
      const keys = kept ?? (await newVapidKeys());
      if (!kept) await this.#store.remember(STORE_KEY, keys);
      return keys;
    };
    this.#keys ??= recallOrMake().catch((error: unknown) => {
      this.#keys = undefined;
      throw error;
    });
    return this.#keys;
  }
}
