import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Wire } from '@flybridge/acp';
import { type ExitStatus, terminalText } from '@flybridge/protocol';
import spawn from 'cross-spawn';
import { OutOfDescriptors } from '../../platform/descriptors.ts';
import { messageOf } from '../../platform/errors.ts';
import type { ProcessTree } from '../../platform/process-tree.ts';
import type { Program } from './launch.ts';
import type { WireTap } from './wire/wire-tap.ts';

/** A stack trace and what led to it. */
export const SHOWN_LOG_CHARACTERS = 4_000;

/** More than is shown, so that a key which lies across the cut is still seen whole. */
const KEPT_LOG_CHARACTERS = 2 * SHOWN_LOG_CHARACTERS;

/** How a process ended: with a status, by failing to start, or by closing its output while it still ran. */
export type ProcessEnd = ExitStatus | { error: string };

export interface ComponentOptions {
  cwd: string;
  tree: ProcessTree;
  /** Its number for the taps. */
  place: number;
  taps: readonly WireTap[];
}

/** The process of an agent or a proxy, and the end of what it logged. */
export class Component {
  readonly program: Program;
  readonly child: ChildProcessWithoutNullStreams;
  readonly exited: Promise<ProcessEnd>;
  readonly logEnded: Promise<unknown>;
  readonly #options: ComponentOptions;
  #log = '';

  constructor(program: Program, options: ComponentOptions) {
    const { cwd, tree, place, taps } = options;
    this.program = program;
    this.#options = options;
    // Node's own spawn refuses the `.cmd` launchers that npm installs on Windows.
    const child = spawn(program.program, program.args, {
      cwd,
      env: { ...program.env, PWD: cwd, ...tree.environment },
      detached: process.platform !== 'win32',
      windowsHide: true,
    }) as ChildProcessWithoutNullStreams;
    // Out of file descriptors, Node makes no streams, and emits its error only on the next tick.
    if (!child.stderr) {
      child.on('error', () => {});
      throw new OutOfDescriptors();
    }
    this.child = child;
    tree.register(child.pid);
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.#addToLog(text);
      for (const tap of taps) tap.stderr(place, text);
    });
    this.logEnded = new Promise((resolve) => child.stderr.on('close', resolve));
    this.exited = new Promise((resolve) => {
      child.on('exit', (exitCode, signal) => resolve({ exitCode, signal }));
      child.on('error', (error) => resolve({ error: messageOf(error) }));
    });
  }

  /** The end of its standard error, and of the lines on its standard output that were not messages. */
  get log(): string {
    return terminalText(this.#log).trim();
  }

  get hasExited(): boolean {
    return this.child.exitCode !== null || this.child.signalCode !== null;
  }

  /** Its standard streams, which the taps hear as the wire `number`. */
  wire(number: number, onDiagnostic: Wire['onDiagnostic']): Wire {
    const { place, taps } = this.#options;
    return {
      input: this.child.stdout,
      output: this.child.stdin,
      onTraffic: tapping(taps, number),
      onDiagnostic: (diagnostic) => {
        if (diagnostic.type === 'noise') {
          this.#addToLog(`${diagnostic.text}\n`);
          for (const tap of taps) tap.noise(place, diagnostic.text);
        }
        onDiagnostic?.(diagnostic);
      },
    };
  }

  #addToLog(text: string): void {
    this.#log = (this.#log + text.slice(-KEPT_LOG_CHARACTERS)).slice(-KEPT_LOG_CHARACTERS);
  }
}

export function tapping(taps: readonly WireTap[], wire: number): Wire['onTraffic'] {
  return (direction, line) => {
    for (const tap of taps) tap.message(wire, direction, line);
  };
}
