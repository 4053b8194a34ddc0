import type { TERMINAL_METHODS } from '@flybridge/protocol/methods';
import { type Handlers, onSession, type SessionAccess } from '../journal/handlers.ts';
import type { RunningCommand } from './running-command.ts';

export function terminalMethods(
  sessions: SessionAccess<{ command(terminalId: string): RunningCommand }>,
): Handlers<typeof TERMINAL_METHODS> {
  const on = onSession(sessions);
  return {
    'terminal.input': on((session, { terminalId, data }) => session.command(terminalId).type(data)),
    'terminal.resize': on((session, { terminalId, columns, rows }) =>
      session.command(terminalId).resize(columns, rows),
    ),
    'terminal.kill': on((session, { terminalId }) => session.command(terminalId).kill()),
  };
}
