import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer, type Server } from 'node:https';
import { text } from 'node:stream/consumers';
import type { Page } from '@playwright/test';
import Provider from 'oidc-provider';
import type { Certificate } from './certificate.ts';
import { newPort } from './network.ts';

export const CLIENT_SECRET = 'the-secret-of-the-test-client';

/** By subject. */
const USERS: Record<string, object> = {
  ada: { email: 'ada@example.com', email_verified: true, groups: ['staff'] },
  grace: { email: 'grace@example.com', email_verified: true, groups: ['staff', 'platform'] },
  // Has typed Ada's address into their own profile.
  unverified: { email: 'ada@example.com', email_verified: false, groups: [] },
};

const LOGIN_PAGE = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
  <form method="post"><input name="user" aria-label="User"><button>Continue</button><button name="cancel">Cancel</button></form>`;

export interface ClientOptions {
  redirectUri: string;
  /** Has no secret. */
  isPublic?: boolean;
  /** Puts the e-mail and the groups in the ID token. By the standard, only the UserInfo endpoint gives them. */
  claimsInIdToken?: boolean;
}

/** The oidc-provider package over HTTPS, with one client, `flybridge`, which must use PKCE. */
export class OpenIdProvider {
  readonly #port = newPort();
  readonly issuer = `https://127.0.0.1:${this.#port}`;
  readonly #server: Server;
  /** How many codes have been exchanged for tokens. */
  exchanges = 0;

  constructor({ cert, key }: Certificate) {
    this.#server = createServer({ cert, key });
  }

  async start({ redirectUri, isPublic, claimsInIdToken }: ClientOptions): Promise<void> {
    const credentials = isPublic ? { token_endpoint_auth_method: 'none' as const } : { client_secret: CLIENT_SECRET };
    const provider = new Provider(this.issuer, {
      clients: [{ client_id: 'flybridge', redirect_uris: [redirectUri], ...credentials }],
      claims: { email: ['email', 'email_verified'], profile: ['name'], groups: ['groups'] },
      conformIdTokenClaims: !claimsInIdToken,
      pkce: { required: () => true },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...USERS[sub] }) }),
      // The package's own pages load a font from the internet.
      features: { devInteractions: { enabled: false } },
      jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
      cookies: { keys: ['the-key-of-the-test-cookies'] },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    });
    provider.on('grant.success', () => this.exchanges++);
    const answer = provider.callback();
    this.#server.on('request', (request, response) =>
      request.url?.startsWith('/interaction/') ? interact(provider, request, response) : answer(request, response),
    );
    await once(this.#server.listen(this.#port, '127.0.0.1'), 'listening');
  }

  /** On the provider's own page. */
  async logIn(page: Page, user: string): Promise<void> {
    await page.getByRole('textbox', { name: 'User' }).fill(user);
    await page.getByRole('button', { name: 'Continue' }).click();
  }

  /** From the bridge's sign-in page. */
  async signIn(page: Page, user: string): Promise<void> {
    await page.getByRole('link', { name: 'Sign in with 127.0.0.1' }).click();
    await this.logIn(page, user);
  }

  close(): void {
    this.#server.close();
    this.#server.closeAllConnections();
  }
}

/** Believes the name that is typed, and consents to every scope. */
async function interact(provider: Provider, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { params } = await provider.interactionDetails(request, response);
  if (request.method === 'GET') {
    response.setHeader('Content-Type', 'text/html').end(LOGIN_PAGE);
    return;
  }
  const form = new URLSearchParams(await text(request));
  if (form.has('cancel')) return provider.interactionFinished(request, response, { error: 'access_denied' });
  const accountId = form.get('user') ?? '';
  const grant = new provider.Grant({ accountId, clientId: String(params.client_id) });
  grant.addOIDCScope(String(params.scope));
  await provider.interactionFinished(request, response, {
    login: { accountId },
    consent: { grantId: await grant.save() },
  });
}
