/**
 * What the scenario agent does, as a JSON file that it reads again for each request.
 * In any string, `$CWD`, `$SESSION`, `$TERMINAL` (the last one created), `$PROMPT` and `$ENV{NAME}` stand for their values.
 * Each `$COUNT` of a turn stands for the next number, from 1 on.
 */
export interface Scenario {
  /** Merged into the reply to `initialize`. */
  initialize?: object;
  /**
   * The steps for a prompt with exactly this text, for `METHOD VALUE` (a cursor, an option's value, a sign-in method or a version),
   * or for a method. Unless they reply, a plain reply follows them.
   */
  on?: Record<string, Step[]>;
  /** Stay after standard input closes, and ignore SIGTERM. */
  stubborn?: boolean;
}

export type Step =
  /** `times` repeats the text within one chunk. */
  | { say: string; times?: number }
  /** `session` names a child session in place of the session itself. */
  | { update: object; session?: string }
  /** Waits for the answer, unless `background` is set. */
  | { request: string; params?: object; background?: boolean }
  | { notify: string; params?: object }
  | { reply: unknown }
  | { error: { code: number; message: string; data?: unknown } }
  /** Written to standard output as it is. */
  | { raw: string; times?: number }
  /** The output of these steps leaves in one write. */
  | { together: Step[] }
  | { repeat: number; steps: Step[] }
  | { unlessFile: string; steps: Step[] }
  | { touch: string }
  | { stderr: string }
  | { sleep: number }
  | { until: 'cancel' | 'forever' }
  /** Waits until this file exists, which lets a test decide when the agent goes on. */
  | { untilFile: string }
  /** Runs a shell line in a session of its own, and leaves it running. */
  | { detach: string }
  /** Runs a shell line to its end, as an agent does that has its own tools. */
  | { shell: string }
  | { exit: number };
