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

test("Claude's notice for its model is not a stopped command's output", () => {
  const terminal = { id: 't', report: vi.fn(), reportExit: vi.fn(), onExit() {} };
  const notice = "The user doesn't want to proceed with this tool use. STOP what you are doing and wait.";
  for (const data of [notice, `notes.md: ${notice}`])
    passOnReport({ terminal_output: { data } }, 'call', () => terminal);
  expect(terminal.report.mock.calls).toEqual([[`notes.md: ${notice}`]]);
});
