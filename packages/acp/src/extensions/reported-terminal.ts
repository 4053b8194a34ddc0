import * as z from 'zod';
import { maybe } from '../common/lenient.ts';
import type { ShownTerminal } from '../model/sink.ts';
import { isStopNotice } from './stop-notice.ts';

/** Zed's extension for the output of commands that the agent runs itself, which Claude, Codex and pi use. */

const reportedOutput = maybe(z.object({ terminal_id: maybe(z.string()), data: z.string() }));

const reportedTerminal = maybe(
  z.object({
    terminal_info: maybe(z.object({ terminal_id: maybe(z.string()) })),
    terminal_output: reportedOutput,
    terminal_output_delta: reportedOutput,
    terminal_exit: maybe(
      z.object({ terminal_id: maybe(z.string()), exit_code: maybe(z.int()), signal: maybe(z.string()) }),
    ),
  }),
);

/** pi reports every failure as exit code 1, and ends the output of that same update with the real code. */
const REAL_EXIT = /\n\nCommand exited with code ([1-9]\d{0,9})$/;

/** Passes on the output and the exit in a call's `_meta`, and returns the terminal that they belong to. */
export function passOnReport(
  meta: unknown,
  toolCallId: string,
  show: (agentTerminalId: string) => ShownTerminal,
): ShownTerminal | undefined {
  const reported = reportedTerminal.parse(meta);
  const output = reported?.terminal_output ?? reported?.terminal_output_delta;
  const exit = reported?.terminal_exit;
  const report = output ?? exit ?? reported?.terminal_info;
  if (!report) return undefined;
  const terminal = show(report.terminal_id ?? toolCallId);
  const real = output && exit?.exit_code === 1 ? REAL_EXIT.exec(output.data) : null;
  if (output && !isStopNotice(output.data)) terminal.report(output.data.slice(0, real?.index));
  if (exit)
    terminal.reportExit({ exitCode: real ? Number(real[1]) : (exit.exit_code ?? null), signal: exit.signal ?? null });
  return terminal;
}

/** A client capability. It asks agents that run commands themselves to report the output as a terminal's, not as Markdown. */
export const ASKS_FOR_TERMINAL_OUTPUT = { terminal_output: true };
