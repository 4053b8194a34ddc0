import type { ClientAuth, Configuration } from 'openid-client';
import type { Identity } from './allow-list.ts';

/** A user is waiting for the page. */
const TIMEOUT_SECONDS = 10;

export interface OidcOptions {
  issuer: URL;
  clientId: string;
  /** Without one it is a public client, which PKCE alone protects. */
  clientSecret: string | undefined;
  scopes: string;
  groupsClaim: string;
}

/** What ties a provider's answer to the browser that asked. */
export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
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
    const client = await import('openid-client');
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
  async identityFrom(answer: URL, { state, nonce, verifier }: Checks): Promise<Identity> {
    const client = await import('openid-client');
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
    // An address counts only beside its own mark of verification. Some providers send that as a string.
    const email = [claims, more].find(
      (source) => String(source?.email_verified) === 'true' && typeof source?.email === 'string',
    )?.email;
    const groups = [claims[groupsClaim] ?? more?.[groupsClaim]].flat().filter((group) => typeof group === 'string');
    return { subject: claims.sub, email: email as string | undefined, groups };
  }

  #configuration(): Promise<Configuration> {
    this.#discovery ??= this.#discover().catch((error: unknown) => {
      this.#discovery = undefined;
      throw error;
    });
    return this.#discovery;
  }

  async #discover(): Promise<Configuration> {
    const client = await import('openid-client');
    const { issuer, clientId, clientSecret } = this.#options;
    const authenticate: ClientAuth = (server, ...rest) => {
      if (clientSecret === undefined) return client.None()(server, ...rest);
      const takesBasic = server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
      return (takesBasic ? client.ClientSecretBasic : client.ClientSecretPost)(clientSecret)(server, ...rest);
    };
    // The flags allow plain HTTP only on loopback.
    const insecure = issuer.protocol === 'http:' ? [client.allowInsecureRequests] : [];
    return client.discovery(issuer, clientId, undefined, authenticate, {
      timeout: TIMEOUT_SECONDS,
      execute: [...insecure, client.enableNonRepudiationChecks],
    });
  }
}
