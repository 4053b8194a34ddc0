import type { Decision } from './entry.ts';

/** Who may reach the bridge: signed-in devices, and viewers of one session. */

export type WayIn = 'link' | 'pairing' | 'oidc' | 'proxy' | 'token';

export const MAX_TOKEN_DAYS = 365;

export interface DeviceInfo {
  id: string;
  /** The browser and the system, as people name them. */
  name: string;
  via: WayIn;
  /** The e-mail address or the subject, unless it came in with the secret. */
  user: string | null;
  address: string;
  createdAt: number;
  seenAt: number;
  expiresAt: number;
  /** It has a page open. */
  online: boolean;
  /** It is the one that asks. */
  current: boolean;
}

export interface ShareInfo {
  id: string;
  sessionId: string;
  label?: string;
  /** The last characters of the link. */
  ending?: string;
  createdAt: number;
  expiresAt: number;
  /** Pages that are open on it. */
  viewers: number;
}

export const MAX_SHARE_HOURS = 30 * 24;
/** It fits in a row of the list. */
export const MAX_SHARE_LABEL_CHARACTERS = 80;
/** A viewer's key is the token of its link, after this. */
export const SHARE_KEY_PREFIX = 'share.';

/** A link that is shown once: the bridge keeps only its hash. */
export interface IssuedLink {
  /** What follows the bridge's address. */
  path: string;
  /** The bridge's address, if it has been told a public one. */
  publicUrl: string | null;
  lifetimeMs: number;
}

export interface IssuedShare extends IssuedLink {
  id: string;
}

/** What the sign-in page offers beside the link. */
export interface WaysIn {
  /** The provider's host. */
  oidc: string | null;
  proxy: boolean;
}

/** Why a sign-in at the provider failed. It comes back in the address, so the words are the page's own. */
export type OidcFailure = 'provider' | 'expired' | 'refused' | 'not-allowed' | 'unverified-email' | 'no-email';

export interface Actor {
  deviceId?: string;
  device?: string;
  user?: string;
  address?: string;
}

export type AuditEvent = { by: Actor } & (
  | { event: 'sign-in'; via: WayIn }
  | { event: 'sign-in-refused'; reason: string }
  | { event: 'sign-out' | 'pairing-offered' | 'secret-rotated' }
  | { event: 'device-revoked' | 'token-made'; deviceId: string; device: string }
  | { event: 'share-created' | 'share-opened' | 'share-revoked'; shareId: string; sessionId: string }
  | { event: 'permission'; sessionId: string; call: string; decision: Decision }
  /** `sessionId` is set if the rule holds in one session only. */
  | { event: 'rule-saved' | 'rule-removed'; rule: string; sessionId?: string }
);

export type AuditRecord = AuditEvent & { id: number; at: number };
