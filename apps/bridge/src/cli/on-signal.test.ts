import { expect, test, vi } from 'vitest';
import { onSignal } from './on-signal.ts';

test('a signal’s echo does nothing, and a second signal some seconds later ends the process', () => {
  const on = vi.spyOn(process, 'on').mockReturnValue(process);
  const exit = vi.spyOn(process, 'exit').mockReturnValue(undefined);
  const now = vi.spyOn(performance, 'now');
  const handle = vi.fn();
  onSignal(['SIGINT'], handle);
  const [[, send]] = on.mock.calls;
  const sendAt = (ms) => {
    now.mockReturnValue(ms);
    send();
    return [handle.mock.calls.length, exit.mock.calls];
  };
  expect(sendAt(0)).toEqual([1, []]);
  expect(sendAt(50)).toEqual([1, []]);
  expect(sendAt(5_000)).toEqual([1, [[1]]]);
});
