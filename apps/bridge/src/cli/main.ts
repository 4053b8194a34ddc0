import { Refusal } from '@flybridge/protocol';
import { Command } from 'commander';
import { UserError } from '../errors.ts';
import { installation } from '../installation.ts';
import { doctor } from './doctor.ts';
import { addFlags, type Flags } from './flags.ts';
import { link } from './link.ts';
import { serve } from './serve.ts';

/** Flags that a bridge which is already running can't take over. */
const SERVER_FLAGS = new Set(['--config', '--port', '--host', '--public-url', '--trace-dir']);

const program: Command = addFlags(new Command('flybridge'))
  .description('A browser client for any coding agent that speaks the Agent Client Protocol.')
  .version(installation.version)
  .argument('[PROJECT_DIR]', 'the folder for new sessions', '.')
  .action((projectDir: string) => {
    const given = program.options.filter((option) => program.getOptionValueSource(option.attributeName()) === 'cli');
    const serverFlags = given.map((option) => option.long ?? '').filter((flag) => SERVER_FLAGS.has(flag));
    return serve(projectDir, program.opts<Flags>(), serverFlags);
  });

program
  .command('link')
  .description('print the sign-in link of the bridge that is running')
  .configureHelp({ showGlobalOptions: true })
  .action(() => link(program.opts<Flags>()));

program
  .command('doctor')
  .description('check the set-up, or one agent, and say what to mend')
  .argument('[AGENT]', 'an id from the config or catalogue, or a command line')
  .configureHelp({ showGlobalOptions: true })
  .action((agent?: string) => doctor(agent ?? program.opts<Flags>().agent, program.opts<Flags>()));

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof UserError || error instanceof Refusal)) throw error;
  process.stderr.write(`flybridge: ${error.message}\n`, () => process.exit(1));
}
