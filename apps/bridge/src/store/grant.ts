import type { WayIn } from '@flybridge/protocol';

/** A sign-in or a read-only link, as it is stored. */

/** Who someone is, by the word of a provider or a proxy. An e-mail address is here only if it has been verified. */
export interface Identity {
  subject?: string;
  email?: string;
  groups: string[];
}

interface GrantBase {
  id: string;
  /** Of a device's cookie, or of a share's token. */
  hash: string;
  /** Tells which secret it was given under. It ends with that secret. */
  epoch: string;
  createdAt: number;
  expiresAt: number;
}

export interface Device extends GrantBase {
  kind: 'device';
  name: string;
  via: WayIn;
  identity: Identity | null;
  /** The identity is a proxy's word. */
  vouched: boolean;
  address: string;
  seenAt: number;
}

export interface Share extends GrantBase {
  kind: 'share';
  sessionId: string;
  label?: string;
  /** The last characters of its token. */
  ending?: string;
}

export type Grant = Device | Share;
