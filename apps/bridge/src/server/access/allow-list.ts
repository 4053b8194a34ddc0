import type { Identity } from '../../store/grant.ts';

/** A name comes from outside, and goes into the audit log with each event. */
const MAX_NAME_CHARACTERS = 200;

export interface Allowed {
  kind: 'subject' | 'email' | 'group';
  value: string;
}

export function parseAllowed(text: string): Allowed | undefined {
  const [, kind, value] = /^(subject|email|group):\s*(\S.*)$/.exec(text) ?? [];
  return value === undefined ? undefined : { kind: kind as Allowed['kind'], value };
}

/** Only ASCII is folded: the Kelvin sign must not pass for a K. */
function fold(email: string): string {
  return email.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

export function isAllowed(list: readonly Allowed[], { subject, email, groups }: Identity): boolean {
  return list.some(({ kind, value }) =>
    kind === 'subject'
      ? value === subject
      : kind === 'group'
        ? groups.includes(value)
        : email !== undefined && fold(value) === fold(email),
  );
}

export function nameOf({ subject, email }: Identity): string {
  return (email ?? subject ?? '').slice(0, MAX_NAME_CHARACTERS);
}

export function samePerson(a: Identity | null, b: Identity | null): boolean {
  return a?.subject === b?.subject && a?.email === b?.email;
}
