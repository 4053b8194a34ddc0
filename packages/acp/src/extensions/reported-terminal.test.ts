import { expect, test, vi } from 'vitest';
import { passOnReport } from './reported-terminal.ts';

test.each([
  ['\n\nCommand exited with code 3', 1, '', 3],
  ['Command exited with code 3', 1, 'Command exited with code 3', 1],
  ['\n\nCommand exited with code 3', 0, '\n\nCommand exited with code 3', 0],
])('the last output %j with exit code %i is shown as %j with %i', (data, code, shown, exitCode) => {
  const terminal = { id: 't', report: vi.fn(), reportExit: vi.fn(), onExit() {} };
  passOnReport({ terminal_output: { data }, terminal_exit: { exit_code: code } }, 'call', () => terminal);
  expect(terminal.report.mock.calls).toEqual([[shown]]);
  expect(terminal.reportExit.mock.calls).toEqual([[{ exitCode, signal: null }]]);
});
