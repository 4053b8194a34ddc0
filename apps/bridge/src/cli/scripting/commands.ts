import { DEFAULT_ROUNDS, MAX_ROUNDS, MAX_TASK_SECONDS } from '@flybridge/protocol';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { UsageError } from '../../platform/errors.ts';
import type { Flags } from '../flags.ts';
import { example, helpWith } from '../help.ts';
import type { RunOptions } from './run.ts';

/** Their exit status is 2 for wrong usage, since 1 says that a turn has failed. */
export const SCRIPT_COMMANDS = ['run', 'sessions', 'wait', 'cancel'];

const ID_HELP = 'a session’s id, or a unique prefix of it';
const JSON_HELP = 'print the result as one JSON object';

export function addScriptCommands(program: Command): void {
  const flags = (): Flags => program.opts<Flags>();
  const help = helpWith(program, '--config', '--data-dir');
  program
    .command('run')
    .description('do a turn: the answer on standard output, progress on standard error')
    .argument('<PROMPT>', '"-" reads standard input')
    .option('--dir <dir>', 'the project (default: the current folder)')
    .option('--on <machine>', 'run on this machine; --agent and --dir are then that machine’s')
    .option('--worktree', 'work in a new git worktree')
    .addOption(new Option('--session <id>', 'go on with this session').conflicts(['dir', 'worktree', 'on']))
    .option('--until <command>', 'run this check after each turn, and send its failure back')
    .option('--max-rounds <n>', `how many turns --until may take (default: ${DEFAULT_ROUNDS})`, upTo(MAX_ROUNDS, true))
    .option('--max-cost <amount>', 'begin no further round once they have cost this much', upTo(1e9))
    .option('--timeout <seconds>', 'stop the turn after this long', upTo(MAX_TASK_SECONDS))
    .option('--detach', 'print the session’s id, and leave it to run')
    .option('--json', JSON_HELP)
    .configureHelp(helpWith(program, '--agent', '--config', '--data-dir'))
    .addHelpText(
      'after',
      '\nExit status: 0 if the turn ended normally and the check passed, 1 if not, 2 for wrong usage.',
    )
    .addHelpText('after', example('run --agent claude --worktree --until "npm test" "Fix the failing test"'))
    .action(async (prompt: string, options: RunOptions) => {
      if (options.session !== undefined && program.getOptionValueSource('agent') === 'cli')
        throw new UsageError('A session keeps its agent, so --session can’t have --agent.');
      await (await import('./run.ts')).run(prompt, flags(), options);
    });
  program
    .command('sessions')
    .description('list the sessions, the most recently active first')
    .option('--json', 'print all of them as JSON, archived ones too')
    .configureHelp(help)
    .addHelpText('after', example('sessions --json'))
    .action(async (options) => (await import('./sessions.ts')).listSessions(flags(), options));
  program
    .command('wait')
    .description('wait until a session is at rest, and print its answer as run does')
    .argument('<ID>', ID_HELP)
    .option('--json', JSON_HELP)
    .configureHelp(help)
    .addHelpText('after', example('wait "$(flybridge run --detach "Update the changelog")"'))
    .action(async (id: string, options) => (await import('./sessions.ts')).waitFor(id, flags(), options));
  program
    .command('cancel')
    .description('stop a session’s turn, and hold its queue')
    .argument('<ID>', ID_HELP)
    .configureHelp(help)
    .addHelpText('after', example('cancel 3f9a'))
    .action(async (id: string) => (await import('./sessions.ts')).cancel(id, flags()));
}

function upTo(max: number, isWhole = false): (value: string) => number {
  return (value) => {
    const number = Number(value);
    if (number > 0 && number <= max && (!isWhole || Number.isInteger(number))) return number;
    throw new InvalidArgumentError(`It must be a ${isWhole ? 'whole ' : ''}number above 0, and at most ${max}.`);
  };
}
