import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import type { Readable, Writable } from 'node:stream';
import type { MachineSpec, Release } from '@flybridge/protocol';
import * as z from 'zod';
import { codeOf, messageOf, UserError } from '../../platform/errors.ts';
import { installation } from '../../platform/installation.ts';
import { readLine } from '../../platform/read-stream.ts';
import { releaseIn } from '../../platform/versions.ts';
import { waitAtMost } from '../../platform/wait-at-most.ts';
import { commandOf, scriptFor } from './launch.ts';
import { packFor } from './pack.ts';
import { SETUP_MARK, type SetupReport, type SetupRequest } from './setup-messages.ts';
import { type AskUser, takePrompts } from './ssh-prompts.ts';

/** Time for a proxy command that signs in through a browser. A question to the user has no limit. */
const QUIET_MS = 60_000;
const MAX_LINE_BYTES = 64 * 1024;
/** More than any greeting of a login. */
const MAX_OTHER_LINES = 1_000;
const TAIL_CHARACTERS = 4_000;
/** Trying these again would only fill the server's log, and can lock the account. */
const REFUSED = /Permission denied|Host key verification failed|Too many authentication failures/;

/** As it was at the start, since an install may replace the file. */
const program = readFileSync(installation.machineSetup);

const text = z.string().transform((given) => given.slice(0, TAIL_CHARACTERS));
const setupReport: z.ZodType<SetupReport> = z.discriminatedUnion('type', [
  z.object({ type: z.enum(['ready', 'not-running', 'done']) }),
  z.object({ type: z.literal('no-node'), found: text }),
  z.object({ type: z.literal('needs-package'), system: text }),
  z.object({ type: z.literal('step'), step: text, fraction: z.number().min(0).max(1).optional() }),
  z.object({ type: z.literal('failed'), problem: text }),
]);

/** The machine could not be reached, and may be later. Any other failure needs the user. */
export class Unreachable extends Error {}

export interface DialOptions {
  spec: MachineSpec;
  task: SetupRequest['task'];
  release: Release;
  runFolder: string;
  ask: AskUser;
  onStep(progress: { step: string; fraction?: number }): void;
  /** Ends the command. */
  signal: AbortSignal;
}

/** One run of the command that reaches a machine, and of the set-up program there. */
export class Dial {
  /** The end of what the command has printed as errors. */
  printed = '';
  readonly #options: DialOptions;
  readonly #settingUp = new AbortController();
  #child: ChildProcessWithoutNullStreams | undefined;
  #exited: Promise<unknown> | undefined;
  #failure: Error | undefined;
  #timer: NodeJS.Timeout | undefined;
  #openPrompts = 0;

  constructor(options: DialOptions) {
    this.#options = options;
  }

  /** Resolves with the core's first line and the streams that follow it, or with nothing if no core runs or is asked for. */
  async run(): Promise<{ hello: string; input: Readable; output: Writable } | undefined> {
    try {
      const { stdin: output, stdout: input } = await this.#spawn();
      if (!(await this.#setUp(input, output)) || this.#options.task === 'upgrade') return undefined;
      return { hello: await this.#readLine(input), input, output };
    } finally {
      this.#settingUp.abort();
      clearTimeout(this.#timer);
    }
  }

  async #spawn(): Promise<ChildProcessWithoutNullStreams> {
    const { spec, runFolder, signal } = this.#options;
    const [command, args] = commandOf(spec);
    const canAsk = 'ssh' in spec && process.platform !== 'win32';
    const asking = canAsk ? await takePrompts(runFolder, this.#ask, this.#settingUp.signal) : {};
    signal.throwIfAborted();
    const own = Object.entries(process.env).filter(([name]) => !name.startsWith('FLYBRIDGE_'));
    // In a session of its own, it can't ask in the bridge's terminal, and gets none of that terminal's signals.
    const child = spawn(command, args, {
      env: { ...Object.fromEntries(own), ...asking },
      cwd: homedir(),
      detached: process.platform !== 'win32',
      windowsHide: true,
    });
    this.#child = child;
    this.#exited = new Promise((resolve) => child.on('close', resolve));
    child.on('error', (error) => {
      const isMissing = codeOf(error) === 'ENOENT';
      this.#giveUp(
        new UserError(
          isMissing ? `The command ${command} was not found.` : `Can't run ${command}: ${messageOf(error)}.`,
        ),
      );
    });
    child.stdin.on('error', () => {});
    child.stderr.setEncoding('utf8').on('data', (more: string) => {
      this.printed = (this.printed + more).slice(-TAIL_CHARACTERS);
    });
    signal.addEventListener('abort', () => this.#giveUp(signal.reason));
    return child;
  }

  /** Tells whether the task has been done. */
  async #setUp(input: Readable, output: Writable): Promise<boolean> {
    const { spec, task, release, onStep } = this.#options;
    output.write(scriptFor(spec, program.length));
    for (let [otherLines, hasProgram, hasPackage] = [0, false, false]; ; ) {
      const line = await this.#readLine(input);
      const report = line.startsWith(SETUP_MARK) ? parseReport(line) : undefined;
      if (report?.type === 'done' || report?.type === 'not-running') return report.type === 'done';
      if (report?.type === 'failed') throw new UserError(report.problem);
      if (report?.type === 'no-node') throw new UserError(describeNode(report.found, spec.node));
      if (report?.type === 'step') onStep({ step: report.step, fraction: report.fraction });
      else if (report?.type === 'ready' && !hasProgram) {
        hasProgram = true;
        output.write(program);
        output.write(`${JSON.stringify({ task, release, dataDir: spec.dataDir } satisfies SetupRequest)}\n`);
      } else if (report?.type === 'needs-package' && !hasPackage) {
        hasPackage = true;
        if (releaseIn(installation.folder)?.build !== release.build)
          throw new UserError('This bridge can’t install itself, since its own files have changed. Restart it.');
        output.write(await packFor(report.system));
      } else if (++otherLines > MAX_OTHER_LINES)
        throw new UserError('The command prints on and on, and runs no shell.');
    }
  }

  async #readLine(input: Readable): Promise<string> {
    this.#resetTimeout();
    const line = await readLine(input, MAX_LINE_BYTES);
    if (line !== undefined) return line;
    // For the last of what it has printed. A process that it has left behind may hold that stream open.
    await waitAtMost(1_000, this.#exited);
    if (this.#failure) throw this.#failure;
    const lines = this.printed.trim().split(/\r?\n/);
    const refusal = lines.findLast((one) => REFUSED.test(one));
    if (refusal) throw new UserError(refusal);
    throw new Unreachable(
      lines.at(-1) ||
        `${commandOf(this.#options.spec)[0]} ended before a shell had run there. It must pass its input on, as \`docker exec -i\` does.`,
    );
  }

  readonly #ask: AskUser = async (prompt, withdrawn) => {
    this.#openPrompts++;
    this.#resetTimeout();
    const answer = await this.#options.ask(prompt, withdrawn);
    this.#openPrompts--;
    this.#resetTimeout();
    // Otherwise `ssh` would go on to its next way of signing in, and ask again.
    if (answer === null && !withdrawn.aborted) this.#giveUp(new UserError('The question was declined.'));
    return answer;
  };

  #resetTimeout(): void {
    clearTimeout(this.#timer);
    if (this.#openPrompts > 0 || this.#settingUp.signal.aborted) return;
    this.#timer = setTimeout(
      () => this.#giveUp(new Unreachable(`It has not answered for ${QUIET_MS / 1000} s.`)),
      QUIET_MS,
    );
  }

  #giveUp(failure: Error): void {
    const child = this.#child;
    this.#failure ??= failure;
    for (const stream of [child?.stdin, child?.stdout, child?.stderr]) stream?.destroy();
    if (!child?.pid || child.exitCode !== null || child.signalCode !== null) return;
    // With its group, which has any proxy command. One that is stopped would not act on a gentler signal.
    if (process.platform === 'win32') child.kill();
    else process.kill(-child.pid, 'SIGKILL');
  }
}

function parseReport(line: string): SetupReport {
  try {
    return setupReport.parse(JSON.parse(line.slice(SETUP_MARK.length)));
  } catch {
    throw new UserError('It has sent something that is not valid.');
  }
}

function describeNode(found: string, given: string | undefined): string {
  const needed = `Flybridge needs Node ${installation.oldestNode} or later there`;
  if (given) return `${needed}, and ${given} ${found ? `is ${found}` : 'can’t be run'}.`;
  return `${needed}, and found ${found || 'none'}. Install it, or give its path in the machine’s settings.`;
}
