import { type Command, InvalidArgumentError } from 'commander';
import { closest, distance } from 'fastest-levenshtein';
import { UserError } from '../platform/errors.ts';

/** The environment's stand-ins for flags. Each is taken out of it, so that no agent, shell or nested bridge inherits one. */

/** In letters. */
const MAX_SLIP = 2;

export function variableFor(flag: string): string {
  return `FLYBRIDGE_${flag
    .replace(/^--(no-)?/, '')
    .replaceAll('-', '_')
    .toUpperCase()}`;
}

/** All that has been taken, for the next process of this bridge. */
export const takenVariables: Record<string, string> = {};

/** An empty one counts as unset, as service files and charts expect. */
export function takeVariable(name: string): string | undefined {
  const value = process.env[name];
  delete process.env[name];
  if (value) takenVariables[name] = value;
  return value || undefined;
}

/** Gives each flag that is not on the command line its variable's value. Commander's own way would read `false` as set. */
export function applyVariables(command: Command): void {
  for (const option of command.options) {
    if (option.long === '--version') continue;
    const [name, key] = [variableFor(option.long ?? ''), option.attributeName()];
    const text = takeVariable(name);
    if (text === undefined || command.getOptionValueSource(key) === 'cli') continue;
    try {
      const value = option.required ? (option.parseArg?.(text, undefined) ?? text) : truthOf(text);
      command.setOptionValueWithSource(key, value, 'env');
    } catch (error) {
      throw error instanceof InvalidArgumentError ? new UserError(`${name} is invalid. ${error.message}`) : error;
    }
  }
}

/** The variables that are left, and look like a slip for one of ours. Others with our prefix are not the flags' business. */
export function misspeltVariables(command: Command): string[] {
  const known = command.options.map(({ long = '' }) => variableFor(long));
  return Object.keys(process.env)
    .filter((name) => name.startsWith('FLYBRIDGE_'))
    .flatMap((name) => {
      const plain = name.replace('_NO_', '_');
      const nearest = closest(plain, known);
      return distance(plain, nearest) > MAX_SLIP
        ? []
        : `${name} is not a variable of Flybridge. Did you mean ${nearest}${plain === name ? '' : '=false'}?`;
    });
}

function truthOf(text: string): boolean {
  if (/^(true|yes|1|false|no|0)$/i.test(text)) return /^[ty1]/i.test(text);
  throw new InvalidArgumentError('It must be true or false.');
}
