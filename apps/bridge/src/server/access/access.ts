import { type Actor, Refusal, SHARE_KEY_PREFIX } from '@flybridge/protocol';
import { newId } from '../../platform/ids.ts';
import { hashOf, newToken, same, sign } from '../../platform/tokens.ts';
import type { Audit } from '../../store/audit-log.ts';
import type { Device, Grant, Identity, Share } from '../../store/grant.ts';
import type { Store } from '../../store/store.ts';
import { type Allowed, isAllowed, nameOf, samePerson } from './allow-list.ts';
import { Grants } from './grants.ts';
import { type Admission, Tickets } from './tickets.ts';

/** Scripts sign in on every run. Past this, the device that was seen longest ago and has no page open is signed out. */
const MAX_DEVICES = 200;
const MAX_SHARES = 200;
const MAX_TOKENS = 100;
/** The id of the device that stands for every program which shows the secret. It is neither stored nor listed. */
export const COMMAND_LINE = 'commandline';
/** A device's last visit is stored no more often. */
const SEEN_GRAIN_MS = 60_000;
/** A link's opening is recorded once an hour for each address, and only so many, or a viewer could fill the audit log. */
const OPENING_GRAIN_MS = 60 * 60_000;
const MAX_OPENINGS = 500;

/** Time for a browser to start. Other users of the machine can read its command line, so it is no longer. */
const BROWSER_TICKET_MS = 2 * 60_000;
/** Enough to tell links apart, and a tenth of the token, which leaves it far too long to guess. */
const SHOWN_TOKEN_CHARACTERS = 6;

export interface AccessOptions {
  secret: string;
  /** Stores a new secret, and returns it. */
  renewSecret(): string;
  allow: readonly Allowed[];
  signInMs: number;
}

export interface Visitor {
  name: string | undefined;
  address: string;
}

export function actorOf({ id, name, identity, address }: Device): Actor {
  return { deviceId: id, device: name, user: identity ? nameOf(identity) : undefined, address };
}

/**
 * Who is let in. A browser proves its sign-in with two values: a cookie, which scripts can't read, and a key, which other
 * servers on this host never receive. Cookies ignore ports, so the cookie alone would not be enough. The store has only
 * the cookie's hash, and the key is the cookie signed with the secret.
 */
export class Access {
  readonly grants: Grants;
  readonly #audit: Audit;
  readonly #options: AccessOptions;
  readonly #tickets = new Tickets<Admission>();
  readonly #openings = new Map<string, number>();
  #secret: string;

  constructor(store: Store, audit: Audit, options: AccessOptions) {
    this.grants = new Grants(store);
    this.#audit = audit;
    this.#options = options;
    this.#secret = options.secret;
  }

  /** A new secret, or a shorter allow-list, holds for those who are signed in already. */
  async load(): Promise<void> {
    let rotated = false;
    await this.grants.load((grant) => {
      rotated ||= grant.epoch !== this.#epoch;
      return grant.epoch === this.#epoch && (grant.kind === 'share' || !grant.identity || this.allows(grant.identity));
    });
    if (rotated) this.#audit.record({ event: 'secret-rotated', by: {} });
  }

  /** Differs between data folders, so that two bridges on one host don't overwrite each other's cookie. */
  get cookieName(): string {
    return `flybridge-${this.sign('name', '').slice(0, 12)}`;
  }

  get #epoch(): string {
    return this.sign('epoch', '').slice(0, 12);
  }

  sign(purpose: string, value: string): string {
    return sign(this.#secret, purpose, value);
  }

  isSecret(token: string | undefined): boolean {
    return same(token, this.#secret);
  }

  get allowList(): readonly Allowed[] {
    return this.#options.allow;
  }

  allows(identity: Identity): boolean {
    return isAllowed(this.#options.allow, identity);
  }

  /** A token that signs in once. */
  issueTicket(admission: Admission, lifetimeMs: number, issuer?: string): string {
    return this.#tickets.issue(admission, lifetimeMs, issuer);
  }

  /** Stands in for the secret in the command line of the browser that `flybridge` opens. */
  browserTicket(): string {
    return this.issueTicket({ via: 'link', identity: null }, BROWSER_TICKET_MS);
  }

  /** What the secret or a ticket admits to. A ticket is used up. */
  redeem(token: string): Admission | undefined {
    if (this.isSecret(token)) return { via: 'link', identity: null };
    const ticket = this.#tickets.take(token);
    return ticket?.issuer === undefined || this.grants.has(ticket.issuer) ? ticket : undefined;
  }

  /** A browser that is signed in as the same person stays the same device, so that its other tabs go on. */
  async signIn(
    { via, identity, vouched = false, until = Infinity }: Admission,
    visitor: Visitor,
    present: string | undefined,
  ): Promise<{ cookie: string; key: string; device: Device }> {
    const now = Date.now();
    const found = this.grants.withToken('device', present);
    const known = found && samePerson(found.identity, identity) ? found : undefined;
    const cookie = known && present ? present : newToken();
    const device: Device = {
      kind: 'device',
      id: known?.id ?? newId(),
      hash: hashOf(cookie),
      epoch: this.#epoch,
      createdAt: known?.createdAt ?? now,
      seenAt: now,
      expiresAt: Math.min(until, now + this.#options.signInMs),
      via,
      identity,
      vouched,
      name: visitor.name ?? 'Unknown browser',
      address: visitor.address,
    };
    const idle = this.grants
      .ofKind('device')
      .filter(({ id, via }) => via !== 'token' && id !== device.id && this.grants.pagesOf(id) === 0);
    const oldest = idle.length >= MAX_DEVICES ? idle.reduce((a, b) => (a.seenAt <= b.seenAt ? a : b)) : undefined;
    await Promise.allSettled([
      this.grants.put(device),
      this.grants.endAll((grant) => grant === oldest || (grant === found && !known)),
    ]);
    this.#audit.record({ event: 'sign-in', via, by: actorOf(device) });
    return { cookie, key: this.sign('key', cookie), device };
  }

  verify(cookie: string | undefined, key: string | undefined): Grant | undefined {
    if (key?.startsWith(SHARE_KEY_PREFIX)) return this.grants.withToken('share', key.slice(SHARE_KEY_PREFIX.length));
    return cookie !== undefined && same(key, this.sign('key', cookie))
      ? this.grants.withToken('device', cookie)
      : undefined;
  }

  programWith(token: string | undefined): Device | undefined {
    if (this.isSecret(token)) return this.#commandLine();
    const device = this.grants.withToken('device', token);
    // A browser's cookie is no token.
    return device?.via === 'token' ? device : undefined;
  }

  /** The token is `maker`'s in all that limits it: it ends with the allow-list's entry, and outlasts no provider's word. */
  async addToken(name: string, lifetimeMs: number, maker: Device, by: Actor): Promise<string> {
    if (this.grants.ofKind('device').filter(({ via }) => via === 'token').length >= MAX_TOKENS)
      throw new Refusal('conflict', `There can be at most ${MAX_TOKENS} tokens. Revoke one first.`);
    const token = newToken();
    const { identity, vouched, via, expiresAt } = maker;
    const until = Math.min(Date.now() + lifetimeMs, identity || via === 'token' ? expiresAt : Infinity);
    const device = { ...this.#program(newId(), token, name, until), identity, vouched };
    await this.grants.put(device);
    this.#audit.record({ event: 'token-made', deviceId: device.id, device: name, by });
    return token;
  }

  #commandLine(): Device {
    const known = this.grants.get(COMMAND_LINE);
    const device = known?.kind === 'device' ? known : this.#program(COMMAND_LINE, newToken(), 'Command line', Infinity);
    this.grants.putInMemory(device);
    return device;
  }

  #program(id: string, token: string, name: string, expiresAt: number): Device {
    const now = Date.now();
    const grant = { id, hash: hashOf(token), epoch: this.#epoch, createdAt: now, seenAt: now, expiresAt };
    return { ...grant, kind: 'device', via: 'token', identity: null, vouched: false, name, address: '' };
  }

  noteVisit(grant: Grant, by: Actor): void {
    if (grant.id === COMMAND_LINE) return;
    const [seenAt, address = ''] = [Date.now(), by.address];
    if (grant.kind === 'device') {
      if (address !== grant.address || seenAt - grant.seenAt > SEEN_GRAIN_MS)
        void this.grants.put({ ...grant, address, seenAt });
      return;
    }
    for (const [key, at] of this.#openings) if (seenAt - at > OPENING_GRAIN_MS) this.#openings.delete(key);
    const key = `${grant.id} ${address}`;
    if (this.#openings.has(key) || this.#openings.size >= MAX_OPENINGS) return;
    this.#openings.set(key, seenAt);
    this.#audit.record({ event: 'share-opened', shareId: grant.id, sessionId: grant.sessionId, by });
  }

  async share(
    sessionId: string,
    lifetimeMs: number,
    label: string | undefined,
    by: Actor,
  ): Promise<{ id: string; token: string }> {
    if (this.grants.ofKind('share').length >= MAX_SHARES)
      throw new Refusal('conflict', `There can be at most ${MAX_SHARES} read-only links. Revoke one in Settings.`);
    const [id, token, createdAt] = [newId(), newToken(), Date.now()];
    const share: Share = {
      kind: 'share',
      id,
      hash: hashOf(token),
      epoch: this.#epoch,
      sessionId,
      label,
      ending: token.slice(-SHOWN_TOKEN_CHARACTERS),
      createdAt,
      expiresAt: createdAt + lifetimeMs,
    };
    await this.grants.put(share);
    this.#audit.record({ event: 'share-created', shareId: id, sessionId, by });
    return { id, token };
  }

  /** One that has ended already is no error. */
  async revoke(id: string, by: Actor): Promise<void> {
    const grant = this.grants.get(id);
    if (!grant) return;
    if (grant.kind === 'share')
      this.#audit.record({ event: 'share-revoked', shareId: id, sessionId: grant.sessionId, by });
    else
      this.#audit.record(
        id === by.deviceId
          ? { event: 'sign-out', by }
          : { event: 'device-revoked', deviceId: id, device: grant.name, by },
      );
    await this.grants.endAll((other) => other.id === id);
  }

  /** Ends every sign-in, read-only link and ticket. */
  async rotateSecret(by: Actor): Promise<void> {
    this.#secret = this.#options.renewSecret();
    this.#tickets.clear();
    this.#audit.record({ event: 'secret-rotated', by });
    // Those that stay in the store are of an earlier epoch.
    await this.grants.endAll(() => true).catch(() => {});
  }
}
