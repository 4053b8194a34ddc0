import type { OidcFailure } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { type Allowed, nameOf } from './allow-list.ts';
import type { Account } from './oidc.ts';

/** The words for a sign-in at an OpenID provider that did not lead in. */

/** A provider's text goes into the log and the audit log. */
const MAX_QUOTED_CHARACTERS = 300;

/** The library's errors have the provider's own words in these. */
export function causeOf(error: unknown): string {
  const { error: code, error_description: description, cause, status } = Object(error);
  const text = [messageOf(error), code, description, cause instanceof Error && cause.message]
    .filter(Boolean)
    .join(': ');
  const refusesClient = code === 'invalid_client' || status === 401;
  return quoted(text) + (refusesClient ? '. Check the client’s id and secret, and --oidc-client-auth.' : '');
}

/** Why an account matches nothing on the allow-list: `failure` is for the page, and `reason` for whoever runs the bridge. */
export function whyNotAllowed(
  { identity, unverifiedEmail, missingGroupsClaim }: Account,
  allowList: readonly Allowed[],
): { failure: OidcFailure; reason: string } {
  const lists = (wanted: Allowed['kind']): boolean => allowList.some(({ kind }) => kind === wanted);
  const subject = nameOf({ ...identity, email: undefined });
  const reasons = [`${nameOf(identity)} is not on this bridge’s allow-list (subject:${subject}).`];
  let failure: OidcFailure = 'not-allowed';
  if (lists('email') && identity.email === undefined) {
    failure = unverifiedEmail === undefined ? 'no-email' : 'unverified-email';
    reasons.push(
      unverifiedEmail === undefined
        ? 'The provider sent no email claim.'
        : `The address ${quoted(unverifiedEmail)} does not count, since neither email_verified nor xms_edov is true.`,
      'With Entra ID, add the optional claims email and xms_edov to the ID token.',
    );
  }
  if (lists('group') && missingGroupsClaim) reasons.push(`The provider sent no ${missingGroupsClaim} claim.`);
  return { failure, reason: reasons.join(' ') };
}

function quoted(text: string): string {
  return JSON.stringify(text.slice(0, MAX_QUOTED_CHARACTERS));
}
