import { Refusal, SHIPPED_PROXY_IDS } from '@flybridge/protocol';
import { Command } from 'commander';
import { UsageError, UserError } from '../platform/errors.ts';
import { installation } from '../platform/installation.ts';
import { log } from '../platform/log.ts';
import { takeRole } from './background/role.ts';
import { addFlags, type Flags, fullPath } from './flags.ts';
import { example, helpWith } from './help.ts';
import { refuseUnsupportedLibc } from './libc.ts';
import { addScriptCommands, SCRIPT_COMMANDS } from './scripting/commands.ts';
import { applyVariables, misspeltVariables, takeVariable, variableFor } from './variables.ts';

/**
 * A command's modules are loaded on demand, so that no native module is loaded before the system has been checked. A running
 * bridge loads nothing more: Node never retries an import that failed, as one does when file descriptors run out.
 */

/** The flags that still mean something when a bridge is already running. */
const CLIENT_FLAGS = new Set(['--agent', '--data-dir', '--no-open', '--no-print-link', '--log-format']);

const role = takeRole();
const defaultProject = takeVariable('FLYBRIDGE_PROJECT_DIR') ?? '.';

const program: Command = addFlags(new Command('flybridge'))
  .description('A browser client for any coding agent that speaks the Agent Client Protocol.')
  .version(installation.version)
  .argument('[PROJECT_DIR]', 'the folder for new sessions', defaultProject)
  .addHelpText(
    'after',
    '\nEach flag has a variable: --public-url is FLYBRIDGE_PUBLIC_URL, and --no-open is FLYBRIDGE_OPEN=false.',
  )
  .addHelpText('after', example('~/code/shop --agent claude'))
  .exitOverride(({ exitCode }) =>
    process.exit(exitCode && process.argv.some((word) => SCRIPT_COMMANDS.includes(word)) ? 2 : exitCode),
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

/** For the commands that start an agent without a bridge, and for those that need only the data folder. */
const agentHelp = helpWith(program, '--agent', '--config', '--data-dir', '--trace-dir', '--log-format');
const folderHelp = helpWith(program, '--data-dir');

program
  .command('start')
  .description('run the bridge in the background, and print its link')
  .argument('[PROJECT_DIR]', 'the folder for new sessions', defaultProject)
  .option('--foreground', 'stay, for a service manager; restart still works')
  .configureHelp({ showGlobalOptions: true })
  .addHelpText('after', example('start ~/code/shop'))
  .action(async (projectDir: string, { foreground = false }) => {
    const flags = program.opts<Flags>();
    if (role) await (await import('./background/play-role.ts')).playRole(role, projectDir, flags);
    else
      await (await import('./background/start.ts')).start(projectDir, {
        flags,
        serverFlags: serverFlags(),
        foreground,
      });
  });

program
  .command('status')
  .description('say whether a bridge is running, and what it is doing; exits with 1 if none is')
  .option('--json', 'print one JSON object')
  .configureHelp(folderHelp)
  .addHelpText('after', example('status --json'))
  .action(async (options) => (await import('./background/status.ts')).status(program.opts<Flags>(), options));

program
  .command('restart')
  .description('wait for the running turns, then have the installed version take over')
  .option('--now', 'cut the running turns off')
  .configureHelp(folderHelp)
  .addHelpText('after', example('restart'))
  .action(async (options) => (await import('./background/restart.ts')).restart(program.opts<Flags>(), options));

program
  .command('stop')
  .description('end the bridge with its turns, agents and shells')
  .configureHelp(folderHelp)
  .addHelpText('after', example('stop'))
  .action(async () => (await import('./background/stop.ts')).stop(program.opts<Flags>()));

program
  .command('install-service')
  .description('have systemd or launchd start the bridge with these flags, now and at each login')
  .argument('[PROJECT_DIR]', 'the folder for new sessions', defaultProject)
  .configureHelp({ showGlobalOptions: true })
  .addHelpText('after', example('install-service ~/code/shop --port 4800'))
  .action(async (projectDir: string) =>
    (await import('./background/service.ts')).installService(projectDir, program.opts<Flags>()),
  );

program
  .command('remove-service')
  .description('stop the service, and remove it')
  .addHelpText('after', example('remove-service'))
  .action(async () => (await import('./background/service.ts')).removeService());

addScriptCommands(program);

program
  .command('replay')
  .description('play a recorded trace in the page; nothing is run or written')
  .argument('<TRACE>', 'JSON Lines, as --trace-dir and the Inspector write it', fullPath)
  .configureHelp({ showGlobalOptions: true })
  .addHelpText('after', example('replay trace.jsonl'))
  .action((trace: string) => serve(defaultProject, trace));

program
  .command('link')
  .description('print the sign-in link of the bridge that is running')
  .configureHelp({ showGlobalOptions: true })
  .addHelpText('after', example('link'))
  .action(async () => (await import('./link.ts')).link(program.opts<Flags>()));

program
  .command('doctor')
  .description('check the set-up, or one agent, and say what to fix')
  .argument('[AGENT]', 'an id from the config or catalogue, or a command line')
  .configureHelp(agentHelp)
  .addHelpText('after', example('doctor claude'))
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
  .addHelpText('after', example('conduct --proxy instructions --agent claude'))
  .action(async ({ proxy = [] }) => (await import('./conduct.ts')).conduct(proxy, program.opts<Flags>()));

program
  .command('backup')
  .description('copy the data folder, also while the bridge runs')
  .argument('<DIR>', 'a new or empty folder', fullPath)
  .configureHelp({ showGlobalOptions: true })
  .addHelpText('after', example('backup ~/flybridge-backup'))
  .action(async (target: string) => (await import('./backup.ts')).backup(target, program.opts<Flags>()));

program
  .command('rescue')
  .description('replace a damaged store with all that can be read of it, and keep the original')
  .configureHelp({ showGlobalOptions: true })
  .addHelpText('after', example('rescue'))
  .action(async () => (await import('./rescue.ts')).rescue(program.opts<Flags>()));

program
  .command('rotate-secret')
  .description('make a new secret, and end every sign-in and read-only link')
  .configureHelp({ showGlobalOptions: true })
  .addHelpText('after', example('rotate-secret'))
  .action(async () => (await import('./rotate-secret.ts')).rotateSecret(program.opts<Flags>()));

program
  .command('audit')
  .description('print the audit log as JSON Lines')
  .configureHelp({ showGlobalOptions: true })
  .addHelpText('after', example('audit | tail'))
  .action(async () => (await import('./audit.ts')).audit(program.opts<Flags>()));

function serverFlags(): string[] {
  const given = program.options.filter((option) => program.getOptionValueSource(option.attributeName()) === 'cli');
  return given.map((option) => option.long ?? '').filter((flag) => !CLIENT_FLAGS.has(flag));
}

async function serve(projectDir: string, trace?: string): Promise<void> {
  await (await import('./serve.ts')).serve(projectDir, {
    flags: program.opts<Flags>(),
    serverFlags: serverFlags(),
    trace,
  });
}

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof UserError || error instanceof Refusal)) throw error;
  if (log.format === 'json') log.error("Can't run", error.message);
  process.stderr.write(log.format === 'json' ? '' : `flybridge: ${error.message}\n`, () =>
    process.exit(error instanceof UsageError ? 2 : 1),
  );
});
