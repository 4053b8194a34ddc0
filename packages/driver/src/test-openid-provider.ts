import { generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

const CLIENT_SECRET = 'the-test.client_secret';

/** An OpenID provider on loopback that can depart from the standard as hosted ones do. It vouches for whoever asks. */
export class TestOpenIdProvider {
  /** Added to the ID token. */
  claims: object = {};
  /** The standard has Basic credentials percent-encoded. Google takes them as they stand. */
  decodesBasic = true;
  /** How the client authenticated in each request for a token. */
  readonly authentications: ('basic' | 'post')[] = [];
  readonly #clientId: string;
  readonly #keys = generateKeyPairSync('rsa', { modulusLength: 2048 });
  readonly #server = createServer(async (request, response) => {
    const body = await this.#answer(request);
    response.writeHead('error' in body ? 401 : 200, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });

  private constructor(clientId: string) {
    this.#clientId = clientId;
  }

  static async start(clientId = 'flybridge'): Promise<TestOpenIdProvider> {
    const provider = new TestOpenIdProvider(clientId);
    await once(provider.#server.listen(0, '127.0.0.1'), 'listening');
    return provider;
  }

  get issuer(): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  /** Makes a bridge its client. */
  get env(): NodeJS.ProcessEnv {
    return {
      FLYBRIDGE_OIDC_ISSUER: this.issuer,
      FLYBRIDGE_OIDC_CLIENT_ID: this.#clientId,
      FLYBRIDGE_OIDC_CLIENT_SECRET: CLIENT_SECRET,
    };
  }

  /** Does a browser's part. Returns `signed in`, or the failure that the page is told. */
  async signIn(bridgeUrl: string): Promise<string> {
    const follow = async (path: string, cookie = ''): Promise<{ to: URL; cookie: string }> => {
      const { headers } = await fetch(new URL(path, bridgeUrl), { redirect: 'manual', headers: { cookie } });
      return {
        to: new URL(headers.get('location') ?? '', bridgeUrl),
        cookie: headers.get('set-cookie')?.split(';')[0] ?? '',
      };
    };
    const start = await follow('auth/start');
    // The code is the nonce, so nothing has to be kept.
    const { state, nonce } = Object.fromEntries(start.to.searchParams);
    const { to } = state ? await follow(`auth/callback?state=${state}&code=${nonce}`, start.cookie) : start;
    return to.hash.startsWith('#token=') ? 'signed in' : to.hash.replace('#error=', '');
  }

  close(): void {
    this.#server.close().closeAllConnections();
  }

  async #answer(request: IncomingMessage): Promise<object> {
    if (request.url === '/keys') return { keys: [this.#keys.publicKey.export({ format: 'jwk' })] };
    if (request.url === '/token') return this.#tokens(request, new URLSearchParams(await text(request)));
    const { issuer } = this;
    return {
      issuer,
      authorization_endpoint: `${issuer}/authorize`,
      token_endpoint: `${issuer}/token`,
      jwks_uri: `${issuer}/keys`,
      token_endpoint_auth_methods_supported: ['client_secret_post', 'client_secret_basic'],
    };
  }

  #tokens({ headers }: IncomingMessage, form: URLSearchParams): object {
    const basic = headers.authorization && atob(headers.authorization.replace('Basic ', ''));
    this.authentications.push(basic ? 'basic' : 'post');
    const posted = `${form.get('client_id')}:${form.get('client_secret')}`;
    const credentials = !basic ? posted : this.decodesBasic ? decodeURIComponent(basic) : basic;
    if (credentials !== `${this.#clientId}:${CLIENT_SECRET}`)
      return { error: 'invalid_client', error_description: 'No such client is registered.' };
    const iat = Math.floor(Date.now() / 1000);
    const claims = {
      iss: this.issuer,
      aud: this.#clientId,
      sub: 'user-1',
      iat,
      exp: iat + 60,
      nonce: form.get('code'),
    };
    const signed = [{ alg: 'RS256' }, { ...claims, ...this.claims }]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    const signature = sign('sha256', Buffer.from(signed), this.#keys.privateKey).toString('base64url');
    return { token_type: 'Bearer', access_token: 'unused', id_token: `${signed}.${signature}` };
  }
}
