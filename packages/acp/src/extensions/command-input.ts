import { isRecord } from '../rpc/message.ts';
import { shellLine } from '../shell-line.ts';

/** ACP has no field for a command, but agents agree on where it stands in their raw input. */
export function commandIn(input: unknown): string | undefined {
  if (!isRecord(input)) return undefined;
  const command = input.command ?? input.cmd;
  const args = isWords(input.args) ? input.args : [];
  if (typeof command === 'string') return args.length > 0 ? shellLine([command, ...args]) : command;
  return isWords(command) ? shellLine(command) : undefined;
}

function isWords(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((word) => typeof word === 'string');
}
