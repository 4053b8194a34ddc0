import type { Params, SecretKind } from '@flybridge/protocol';

/** The rows of a form's variables or headers. A value of null stands for the one in the file, which the page never sees. */
export type Secrets = Params<'settings.saveAgent'>['env'];

const PAIR = {
  variable: /^(?:export\s+)?([^\s=]+)\s*=\s*(.*)$/,
  header: /^([^\s:=]+)\s*[:=]\s*(.*)$/,
};

/** The rows in a text of `NAME=value` or `Name: value` lines. Undefined if it has any other line but comments. */
export function splitPairs(kind: SecretKind, text: string): { name: string; value: string }[] | undefined {
  const lines = text.split(/[\r\n]/).map((line) => line.trim());
  const pairs = [];
  for (const line of lines.filter((one) => one && !one.startsWith('#'))) {
    const [, name, value = ''] = PAIR[kind].exec(line) ?? [];
    if (!name) return undefined;
    pairs.push({ name, value: value.replace(/^(["'])(.*)\1$/, '$2') });
  }
  return pairs.length > 0 ? pairs : undefined;
}

/** Without the spaces that were typed around a name. */
export function trimmedSecrets(secrets: Secrets): Secrets {
  return secrets.map(({ name, value }) => ({ name: value === null ? name : name.trim(), value }));
}

/** What is saved: all but the empty rows. */
export function filledSecrets(secrets: Secrets): Secrets {
  return trimmedSecrets(secrets).filter(({ name }) => name);
}
