import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BridgeProcess } from './bridge-process.ts';
import { commandLine } from './command-line.ts';
import { Scratch } from './scratch.ts';

/** A relative path in any of these starts at the current folder, but for those in `files` and inside `config`. */
export interface BridgeOptions {
  /** An id from `config` or the catalogue, a command line, or a command line's words. Default: `demo`. */
  agent?: string | readonly string[];
  /** A trace to play in place of an agent. */
  replay?: string;
  /** The config, or its file. The user's own is never read. */
  config?: object | string;
  /** A folder of which the project starts as a copy, without `.git`. */
  folder?: string;
  /** Written to the project after that, by relative path. */
  files?: Readonly<Record<string, string | Uint8Array>>;
  /** Makes the project a repository with one commit. */
  git?: boolean;
  /** Added to this process's environment, for the bridge and its agents. `undefined` takes a variable out. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Gives them an empty home folder, without the user's sign-ins and settings. */
  scratchHome?: boolean;
  /** More arguments for `flybridge`. */
  args?: readonly string[];
}

const KNOWN_OPTIONS: Record<keyof BridgeOptions, true> = {
  agent: true,
  replay: true,
  config: true,
  folder: true,
  files: true,
  git: true,
  env: true,
  scratchHome: true,
  args: true,
};

/** A running bridge, with a project and a data folder of its own. */
export interface Bridge {
  /** The sign-in link. */
  readonly link: string;
  /** The project's full path. */
  readonly project: string;
  /** What the bridge has logged so far. */
  readonly log: string;
  /** A file's text, by its path in the project. */
  read(path: string): string;
  /** Writes a file of the project, and its parents. */
  write(path: string, content: string | Uint8Array): void;
  /** Ends the bridge and its agents, and deletes the project. */
  close(): Promise<void>;
}

/** Starts a bridge on a scratch project, and resolves once it listens. */
export async function startBridge(options: BridgeOptions = {}): Promise<Bridge> {
  // Playwright checks no types, and a slip such as `agnet` would quietly test the demo agent.
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(KNOWN_OPTIONS, name));
  if (unknown) throw new Error(`There is no option \`${unknown}\`, only ${Object.keys(KNOWN_OPTIONS).join(', ')}.`);
  const scratch = new Scratch();
  let child: BridgeProcess | undefined;
  const abandon = (): void => {
    void child?.stop();
    scratch.remove();
  };
  const close = async (): Promise<void> => {
    process.off('exit', abandon);
    await child?.stop().catch(() => {});
    scratch.remove();
  };
  process.once('exit', abandon);
  try {
    seed(scratch, options);
    const started = new BridgeProcess([process.execPath, builtCommand(), ...argumentsFor(scratch, options)], {
      cwd: process.cwd(),
      env: environmentFor(scratch, options),
      ownGroup: false,
    });
    child = started;
    return {
      link: await started.link(),
      project: scratch.project,
      get log() {
        return started.stderr;
      },
      read: (path) => scratch.read(path),
      write: (path, content) => scratch.writeInProject(path, content),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

function seed(scratch: Scratch, { agent = 'demo', folder, files, git, config = {} }: BridgeOptions): void {
  if (agent === 'demo' && (folder !== undefined || files || git))
    throw new Error('`folder`, `files` and `git` need an `agent`: the demo agent and a replay never see the project.');
  if (folder !== undefined) scratch.copy(folder);
  for (const [path, content] of Object.entries(files ?? {})) scratch.writeInProject(path, content);
  if (git) scratch.makeRepository();
  if (typeof config === 'object') scratch.write(scratch.configFile, JSON.stringify(config));
}

function argumentsFor(scratch: Scratch, { agent, replay, config, args = [] }: BridgeOptions): string[] {
  if (agent !== undefined && replay !== undefined)
    throw new Error('Give either `agent` or `replay`: a trace is played in place of an agent.');
  if (args.includes('--no-print-link')) throw new Error('Leave out --no-print-link: the driver signs in by that link.');
  // Left to itself, the bridge would take the first real agent on PATH, and a test could run up a bill.
  const selected = typeof agent === 'object' ? commandLine(agent) : (agent ?? 'demo');
  return [
    ...(replay === undefined ? ['--agent', selected] : ['replay', replay]),
    ...scratch.flags,
    ...['--port', '0', '--config', typeof config === 'string' ? config : scratch.configFile],
    ...args,
  ];
}

function environmentFor({ home, project }: Scratch, { env, scratchHome }: BridgeOptions): NodeJS.ProcessEnv {
  // Each flag has a variable, and those of the user's own bridge could put this one on a network.
  const unwanted = scratchHome ? /^(FLYBRIDGE_|XDG_\w+_HOME$)/ : /^FLYBRIDGE_/;
  const homeVariables =
    process.platform === 'win32'
      ? { USERPROFILE: home, APPDATA: join(home, 'AppData/Roaming'), LOCALAPPDATA: join(home, 'AppData/Local') }
      : {};
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !unwanted.test(name))),
    ...(scratchHome && { HOME: home, ...homeVariables }),
    ...env,
    FLYBRIDGE_PROJECT_DIR: project,
  };
}

/** This code runs from the package's `dist/`, and in our own tests from its source, further down the same tree. */
function builtCommand(folder = dirname(fileURLToPath(import.meta.url))): string {
  const command = join(folder, 'dist/flybridge.js');
  if (existsSync(command)) return command;
  if (dirname(folder) === folder) throw new Error('Flybridge has not been built. Run `npm run build` in its folder.');
  return builtCommand(dirname(folder));
}
