import { type ClientParams, shellLine, type ToolPatch, type Transcript } from '@flybridge/acp';
import type { ExitStatus, ToolStatus } from '@flybridge/protocol';

/** How a command of an agent's stands in the conversation when none of the agent's own tool calls shows it. */

export function commandLine({ command, args }: Pick<ClientParams<'terminal/create'>, 'command' | 'args'>): string {
  return args?.length ? shellLine([command, ...args]) : command;
}

export function commandCall(line: string, terminalId: string): ToolPatch {
  return { title: line, command: line, toolKind: 'execute', terminalId };
}

export function statusAfter({ exitCode }: ExitStatus): ToolStatus {
  return exitCode === 0 ? 'completed' : 'failed';
}

/** For a command that could not be started. An open tool call is taken to be the agent's own report of it. */
export function showUnstarted(transcript: Transcript, line: string, reason?: string): void {
  if (transcript.calls.anyOpen) return;
  const content = reason === undefined ? [] : [{ type: 'text' as const, text: reason }];
  transcript.clientCall({ title: line, toolKind: 'execute', status: 'failed', content });
}
