import { execFileSync } from 'node:child_process';
import { createDecipheriv, createECDH, createPublicKey, type ECDH, hkdfSync, randomBytes, verify } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { createServer, type Server } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { PushTarget, SessionNotification } from '@flybridge/protocol';

export interface TestSubscription extends Pick<PushTarget, 'endpoint' | 'keys'> {
  /** The messages that were taken, decrypted. */
  received: SessionNotification[];
  /** Every request with a valid token, taken or not. */
  requests: { headers: IncomingHttpHeaders; subject: string }[];
  /** The statuses for the next requests. After those, it takes them. */
  refusals: number[];
}

interface Subscriber {
  subscription: TestSubscription;
  serverKey: string;
  own: ECDH;
}

/** RFC 8292 allows a token no longer life. */
const MAX_TOKEN_SECONDS = 24 * 60 * 60;
const TAG_BYTES = 16;

/**
 * A push service on loopback, and the browser's half of the encryption. It is written from RFC 8291 and RFC 8292 with
 * Node's own primitives, so that it shares no code with the sender. Its certificate needs `openssl`.
 */
export class TestPushService {
  /** Makes a bridge trust this service's certificate. */
  readonly env: NodeJS.ProcessEnv;
  readonly #server: Server;
  readonly #subscribers = new Map<string, Subscriber>();
  readonly #problems: unknown[] = [];

  private constructor(folder: string) {
    const [key, cert] = [join(folder, 'push-key.pem'), join(folder, 'push-cert.pem')];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=push';
    const names = ['-addext', 'subjectAltName=IP:127.0.0.1'];
    execFileSync('openssl', [...request.split(' '), ...names, '-keyout', key, '-out', cert], { stdio: 'pipe' });
    this.env = { NODE_EXTRA_CA_CERTS: cert };
    this.#server = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, async (incoming, response) => {
      const status = await this.#take(incoming).catch((error: unknown) => {
        this.#problems.push(error);
        return 400;
      });
      // As Apple words it. Other services quote the address.
      const reasons: Record<number, object> = { 403: { reason: 'BadJwtToken' }, 400: { unknown: incoming.url } };
      response.writeHead(status).end(JSON.stringify(reasons[status]));
    });
  }

  static async start(folder: string): Promise<TestPushService> {
    const service = new TestPushService(folder);
    await once(service.#server.listen(0, '127.0.0.1'), 'listening');
    return service;
  }

  get #origin(): string {
    return `https://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  /** What `PushManager.subscribe` does: only the holder of `serverKey` can send to it. */
  subscribe(serverKey: string): TestSubscription {
    const own = createECDH('prime256v1');
    const path = `/push/${randomBytes(8).toString('hex')}`;
    const keys = { p256dh: own.generateKeys().toString('base64url'), auth: randomBytes(16).toString('base64url') };
    const subscription = { endpoint: this.#origin + path, keys, received: [], requests: [], refusals: [] };
    this.#subscribers.set(path, { subscription, serverKey, own });
    return subscription;
  }

  /** Throws if any request had a bad token, or could not be decrypted. */
  close(): void {
    this.#server.close();
    this.#server.closeAllConnections();
    if (this.#problems.length > 0) throw new Error(`The push service got bad requests: ${this.#problems.join('; ')}`);
  }

  async #take(request: IncomingMessage): Promise<number> {
    const { headers, url = '' } = request;
    const subscriber = this.#subscribers.get(url);
    if (!subscriber || request.method !== 'POST') throw new Error(`${request.method} ${url} is no subscription`);
    if (headers['content-encoding'] !== 'aes128gcm' || !headers.ttl) throw new Error('A required header is missing');
    const subject = verifyToken(headers.authorization ?? '', subscriber.serverKey, this.#origin);
    const message = JSON.parse(decrypt(await buffer(request), subscriber));
    const { requests, refusals, received } = subscriber.subscription;
    requests.push({ headers, subject });
    const refusal = refusals.shift();
    if (!refusal) received.push(message);
    return refusal ?? 201;
  }
}

/** Returns the token's subject. */
function verifyToken(authorization: string, serverKey: string, audience: string): string {
  const [, head = '', claims = '', signature = '', offered] =
    /^vapid t=([\w-]+)\.([\w-]+)\.([\w-]+), ?k=([\w-]+)$/.exec(authorization) ?? [];
  if (offered !== serverKey) throw new Error('The key is not the one that the subscription was made for');
  const point = Buffer.from(serverKey, 'base64url');
  const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((half) => half.toString('base64url'));
  const key = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
  const signed = Buffer.from(`${head}.${claims}`);
  if (!verify('sha256', signed, { key, dsaEncoding: 'ieee-p1363' }, Buffer.from(signature, 'base64url')))
    throw new Error("The token's signature is wrong");
  const { aud, exp, sub } = JSON.parse(Buffer.from(claims, 'base64url').toString());
  const life = exp - Date.now() / 1000;
  if (aud !== audience || !(life > 0 && life <= MAX_TOKEN_SECONDS) || !/^(mailto|https):/.test(sub))
    throw new Error(`The token's claims are wrong: ${JSON.stringify({ aud, exp, sub })}`);
  return sub;
}

/** The body is a salt of 16 bytes, a record size of 4, the sender's key after its length, and one record. */
function decrypt(body: Buffer, { own, subscription }: Subscriber): string {
  const salt = body.subarray(0, 16);
  const sender = body.subarray(21, 21 + body.readUInt8(20));
  const record = body.subarray(21 + sender.length);
  const info = Buffer.concat([Buffer.from('WebPush: info\0'), own.getPublicKey(), sender]);
  const auth = Buffer.from(subscription.keys.auth, 'base64url');
  const secret = Buffer.from(hkdfSync('sha256', own.computeSecret(sender), auth, info, 32));
  const derive = (name: string, bytes: number): Buffer =>
    Buffer.from(hkdfSync('sha256', secret, salt, `Content-Encoding: ${name}\0`, bytes));
  const cipher = createDecipheriv('aes-128-gcm', derive('aes128gcm', 16), derive('nonce', 12));
  cipher.setAuthTag(record.subarray(-TAG_BYTES));
  const padded = Buffer.concat([cipher.update(record.subarray(0, -TAG_BYTES)), cipher.final()]);
  // The last record ends in a 2, and any number of zeros.
  return padded.subarray(0, padded.lastIndexOf(2)).toString();
}
