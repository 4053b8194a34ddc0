import { Refusal, SHIPPED_PROXY_IDS } from '@flybridge/protocol';
import { Command, type HelpConfiguration } from 'commander';
import { UserError } from '../platform/errors.ts';
import { installation } from '../platform/installation.ts';
import { log } from '../platform/log.ts';
import { addFlags, type Flags, fullPath } from './flags.ts';
import { refuseUnsupportedLibc } from './libc.ts';
import { applyVariables, misspeltVariables, takeVariable, variableFor } from './variables.ts';

/**
 * A command's modules are loaded on demand, so that no native module is loaded before the system has been checked. A running
 * bridge loads nothing more: Node never retries an import that failed, as one does when file descriptors run out.
 */

/** The flags that still mean something when a bridge is already running. */
const CLIENT_FLAGS = new Set(['--agent', '--data-dir', '--no-open', '--no-print-link', '--log-format']);

/** The flags of the commands that start an agent without a bridge. */
const AGENT_FLAGS = new Set(['--agent', '--config', '--data-dir', '--trace-dir', '--log-format']);

const agentHelp: HelpConfiguration = {
  showGlobalOptions: true,
  visibleGlobalOptions: () => program.options.filter(({ long = '' }) => AGENT_FLAGS.has(long)),
};

const defaultProject = takeVariable('FLYBRIDGE_PROJECT_DIR') ?? '.';

const program: Command = addFlags(new Command('flybridge'))
  .description('A browser client for any coding agent that speaks the Agent Client Protocol.')
  .version(installation.version)
  .argument('[PROJECT_DIR]', 'the folder for new sessions', defaultProject)
  .addHelpText(
    'after',
    '\nEach flag has a variable: --public-url is FLYBRIDGE_PUBLIC_URL, and --no-open is FLYBRIDGE_OPEN=false.',
  )
  .hook('preAction', (_, command) => {
    applyVariables(program);
    log.format = program.opts<Flags>().logFormat;
    // The conductor loads neither native module.
    if (command.name() !== 'conduct') refuseUnsupportedLibc();
    for (const slip of misspeltVariables(program)) {
      // After a mere warning, this one would put the secret into a log.
      if (slip.includes(variableFor('--no-print-link'))) throw new UserError(slip);
      log.warn(slip);
    }
  })
  .action((projectDir: string) => serve(projectDir));

program
  .command('replay')
  .description('play a recorded trace in the page; nothing is run or written')
  .argument('<TRACE>', 'JSON Lines, as --trace-dir and the Inspector write it', fullPath)
  .configureHelp({ showGlobalOptions: true })
  .action((trace: string) => serve(defaultProject, trace));

program
  .command('link')
  .description('print the sign-in link of the bridge that is running')
  .configureHelp({ showGlobalOptions: true })
  .action(async () => (await import('./link.ts')).link(program.opts<Flags>()));

program
  .command('doctor')
  .description('check the set-up, or one agent, and say what to fix')
  .argument('[AGENT]', 'an id from the config or catalogue, or a command line')
  .configureHelp(agentHelp)
  .action(async (agent?: string) =>
    (await import('./doctor.ts')).doctor(agent ?? program.opts<Flags>().agent, program.opts<Flags>()),
  );

program
  .command('conduct')
  .description('offer --agent behind a chain of proxies as one stdio agent, to any ACP client')
  .option(
    '--proxy <command>',
    `${SHIPPED_PROXY_IDS.join(', ')} or a command line; repeat it, from the client's side to the agent's`,
    (line, earlier: string[] = []) => [...earlier, line],
  )
  .configureHelp(agentHelp)
  .action(async ({ proxy = [] }) => (await import('./conduct.ts')).conduct(proxy, program.opts<Flags>()));

program
  .command('backup')
  .description('copy the data folder, also while the bridge runs')
  .argument('<DIR>', 'a new or empty folder', fullPath)
  .configureHelp({ showGlobalOptions: true })
  .action(async (target: string) => (await import('./backup.ts')).backup(target, program.opts<Flags>()));

program
  .command('rescue')
  .description('replace a damaged store with all that can be read of it, and keep the original')
  .configureHelp({ showGlobalOptions: true })
  .action(async () => (await import('./rescue.ts')).rescue(program.opts<Flags>()));

program
  .command('rotate-secret')
  .description('make a new secret, and end every sign-in and read-only link')
  .configureHelp({ showGlobalOptions: true })
  .action(async () => (await import('./rotate-secret.ts')).rotateSecret(program.opts<Flags>()));

program
  .command('audit')
  .description('print the audit log as JSON Lines')
  .configureHelp({ showGlobalOptions: true })
  .action(async () => (await import('./audit.ts')).audit(program.opts<Flags>()));

async function serve(projectDir: string, trace?: string): Promise<void> {
  const given = program.options.filter((option) => program.getOptionValueSource(option.attributeName()) === 'cli');
  const serverFlags = given.map((option) => option.long ?? '').filter((flag) => !CLIENT_FLAGS.has(flag));
  await (await import('./serve.ts')).serve(projectDir, { flags: program.opts<Flags>(), serverFlags, trace });
}

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof UserError || error instanceof Refusal)) throw error;
  if (log.format === 'json') log.error("Can't run", error.message);
  process.stderr.write(log.format === 'json' ? '' : `flybridge: ${error.message}\n`, () => process.exit(1));
});
