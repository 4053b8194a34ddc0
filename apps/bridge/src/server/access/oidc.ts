import type { ClientAuth, Configuration, CustomFetch, ServerMetadata } from 'openid-client';
import * as client from 'openid-client';
import { outgoingFetch } from '../../platform/outgoing-fetch.ts';
import type { Identity } from '../../store/grant.ts';

/** A user is waiting for the page. */
const TIMEOUT_SECONDS = 10;

export const CLIENT_AUTH_METHODS = ['client_secret_basic', 'client_secret_post'] as const;
export type ClientAuthMethod = (typeof CLIENT_AUTH_METHODS)[number];

export interface OidcOptions {
  issuer: URL;
  clientId: string;
  /** Without one it is a public client, which PKCE alone protects. */
  clientSecret: string | undefined;
  /** How the secret is sent, if that is not left to `clientAuthFor`. */
  clientAuth: ClientAuthMethod | undefined;
  scopes: string;
  groupsClaim: string;
}

/** What ties a provider's answer to the browser that asked. */
export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
}

/** Who has signed in, and what the provider did not confirm of them. */
export interface Account {
  identity: Identity;
  /** Set only if the identity has no address. */
  unverifiedEmail: string | undefined;
  /** The name of the claim with the groups, if that was not sent. */
  missingGroupsClaim: string | undefined;
}

/** Google offers Basic too, but does not undo the percent-encoding that the standard demands there, so it knows no client. */
export function clientAuthFor(server: ServerMetadata, clientId: string): ClientAuthMethod {
  const isGoogle = server.issuer === 'https://accounts.google.com' || clientId.endsWith('.apps.googleusercontent.com');
  const takesBasic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
  return takesBasic && !isGoogle ? 'client_secret_basic' : 'client_secret_post';
}

/** Entra ID has no `email_verified`. Its `xms_edov` says that the domain's owner stands behind the address. */
function hasVerifiedEmail(claims: Record<string, unknown>): boolean {
  // Some providers send these as strings.
  return ['true', '1'].includes(String(claims.email_verified ?? claims.xms_edov));
}

/** The authorization code flow with one OpenID provider. Nothing is loaded or asked before the first sign-in. */
export class OidcProvider {
  readonly #options: OidcOptions;
  #discovery: Promise<Configuration> | undefined;

  constructor(options: OidcOptions) {
    this.#options = options;
  }

  get host(): string {
    return this.#options.issuer.host;
  }

  async authorizationUrl(callback: string, { state, nonce, verifier }: Checks): Promise<URL> {
    return client.buildAuthorizationUrl(await this.#configuration(), {
      redirect_uri: callback,
      scope: this.#options.scopes,
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      state,
      nonce,
    });
  }

  /** `answer` is the callback's public address, with the provider's query. */
  async accountFrom(answer: URL, { state, nonce, verifier }: Checks): Promise<Account> {
    const configuration = await this.#configuration();
    const tokens = await client.authorizationCodeGrant(configuration, answer, {
      expectedState: state,
      expectedNonce: nonce,
      pkceCodeVerifier: verifier,
      idTokenExpected: true,
    });
    const claims = tokens.claims();
    if (!claims) throw new Error('The provider sent no ID token');
    const { groupsClaim } = this.#options;
    // Many providers leave these out of the ID token. Without them the allow-list can only refuse more.
    const lacksSome = claims.email_verified === undefined || claims[groupsClaim] === undefined;
    const more =
      lacksSome && configuration.serverMetadata().userinfo_endpoint
        ? await client.fetchUserInfo(configuration, tokens.access_token, claims.sub).catch(() => undefined)
        : undefined;
    // An address counts only beside its own mark of verification.
    const withEmail = [claims, more ?? {}].filter(
      (source: Record<string, unknown>): source is { email: string } => typeof source.email === 'string',
    );
    const email = withEmail.find(hasVerifiedEmail)?.email;
    const claimed = claims[groupsClaim] ?? more?.[groupsClaim];
    return {
      identity: { subject: claims.sub, email, groups: [claimed].flat().filter((group) => typeof group === 'string') },
      unverifiedEmail: email === undefined ? withEmail[0]?.email : undefined,
      missingGroupsClaim: claimed === undefined ? groupsClaim : undefined,
    };
  }

  #configuration(): Promise<Configuration> {
    this.#discovery ??= this.#discover().catch((error: unknown) => {
      this.#discovery = undefined;
      throw error;
    });
    return this.#discovery;
  }

  async #discover(): Promise<Configuration> {
    const { issuer, clientId, clientSecret, clientAuth } = this.#options;
    const authenticate: ClientAuth = (server, ...rest) => {
      if (clientSecret === undefined) return client.None()(server, ...rest);
      const isBasic = (clientAuth ?? clientAuthFor(server, clientId)) === 'client_secret_basic';
      return (isBasic ? client.ClientSecretBasic : client.ClientSecretPost)(clientSecret)(server, ...rest);
    };
    // The flags allow plain HTTP only on loopback.
    const insecure = issuer.protocol === 'http:' ? [client.allowInsecureRequests] : [];
    return client.discovery(issuer, clientId, undefined, authenticate, {
      // The types of undici's Response and of the global one differ, but not in what the library uses.
      [client.customFetch]: outgoingFetch as unknown as CustomFetch,
      timeout: TIMEOUT_SECONDS,
      execute: [...insecure, client.enableNonRepudiationChecks],
    });
  }
}
