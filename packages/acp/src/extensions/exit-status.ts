import { constants } from 'node:os';
import type { ExitStatus } from '@flybridge/protocol';
import { isRecord } from '../rpc/message.ts';

/** ACP has no field for how a command ended, so each agent puts that somewhere in the call's raw output. */
export function exitIn(output: unknown): ExitStatus | undefined {
  if (!isRecord(output)) return undefined;
  const exitCode = [
    output.exit_code,
    output.exitCode,
    Object(output.metadata).exit,
    shellExitIn(output)?.exitCode,
  ].find((code) => typeof code === 'number');
  // Without an exit code beside it, even a null one, `signal` could be a field of any tool's result.
  const signal = 'exitCode' in output || 'exit_code' in output ? signalName(output.signal) : undefined;
  // Qwen Code gives a killed command the exit code 0.
  if (signal) return { exitCode: null, signal };
  return exitCode === undefined ? undefined : { exitCode, signal: null };
}

/** Copilot's record of a command's end. */
export function shellExitIn({ contents }: Record<string, unknown>): Record<string, unknown> | undefined {
  return Array.isArray(contents) ? contents.findLast((item) => Object(item).type === 'shell_exit') : undefined;
}

function signalName(signal: unknown): string | undefined {
  if (typeof signal === 'string') return /^SIG[A-Z\d]{2,10}$/.test(signal) ? signal : undefined;
  if (typeof signal !== 'number' || signal <= 0) return undefined;
  return Object.entries(constants.signals).find(([, number]) => number === signal)?.[0] ?? `signal ${signal}`;
}
