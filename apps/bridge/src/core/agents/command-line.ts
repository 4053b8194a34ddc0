import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Refusal } from '@flybridge/protocol';
import { nameOfCommand } from '@flybridge/protocol/chain';
import { split } from 'shlex';
import type { AgentDefinition } from '../../config/agent-definition.ts';
import { messageOf } from '../../platform/errors.ts';
import { expandHome } from '../../platform/files/folders.ts';

/** The agent for `--agent "COMMAND ARGS"`, typed in the folder `cwd`. No shell is involved. */
export function agentFromCommandLine(line: string, cwd: string, flag = '--agent'): AgentDefinition {
  // The agent starts in the session's folder, where a path that was relative to `cwd` would lead nowhere.
  const words = splitWords(line, flag).map((word) => {
    const path = resolve(cwd, expandHome(word));
    return /[./\\]/.test(word) && isFile(path) ? path : word;
  });
  const [command, ...args] = words;
  if (!command) throw new Refusal('invalid', `${flag} needs an id or a command line.`);

  return {
    id: `command-${createHash('sha256').update(JSON.stringify(words)).digest('hex').slice(0, 12)}`,
    name: nameOfCommand(command, args),
    command,
    args,
    env: {},
  };
}

export function splitWords(line: string, flag: string): string[] {
  try {
    return split(process.platform === 'win32' ? line.replaceAll('\\', '\\\\') : line);
  } catch (error) {
    throw new Refusal('invalid', `Can't read the command line given to ${flag}: ${messageOf(error)}.`);
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
