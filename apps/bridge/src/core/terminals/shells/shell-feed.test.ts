import { decodeShellEvent, decodeTerminalFrame, SHELL_SCROLLBACK_LINES } from '@flybridge/protocol';
import { expect, onTestFinished, test, vi } from 'vitest';
import { MAX_UNDRAWN_BYTES, ShellFeed } from './shell-feed.ts';

function newFeed(historyBytes = 0) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const snapshot = ({ history }) => ({
    type: 'snapshot',
    size: { columns: 80, rows: 24 },
    bytes: Buffer.from(history ? 'history'.padEnd(historyBytes) : 'screen'),
  });
  const sent = [];
  let end = 0;
  const feed = new ShellFeed({ snapshot }, 1, (frame) => {
    const { offset, bytes } = decodeTerminalFrame(frame);
    sent.push(Buffer.from(decodeShellEvent(bytes).bytes).toString().trim());
    end = offset + bytes.length;
  });
  return {
    feed,
    sent,
    output: (text) => feed.take({ type: 'output', bytes: Buffer.from(text) }),
    draw: () => feed.drawn(end),
  };
}

test('a page that falls behind gets the screen when it has caught up, and the history once the flood is over', () => {
  const { sent, output, draw } = newFeed();
  output('much'.padEnd(MAX_UNDRAWN_BYTES));
  output('skipped');
  vi.runAllTimers();
  expect(sent).toEqual(['history', 'much']);
  draw();
  for (let round = 0; round < 20; round++) {
    output('flood'.padEnd(MAX_UNDRAWN_BYTES / 2));
    draw();
    vi.advanceTimersByTime(100);
  }
  vi.runAllTimers();
  expect(sent).toEqual(['history', 'much', 'screen', ...Array(20).fill('flood'), 'history']);
});

test('lines count too, until they are drawn', () => {
  const { sent, output, draw } = newFeed();
  const lines = '\n'.repeat(SHELL_SCROLLBACK_LINES);
  output(`one${lines}`);
  draw();
  output(`two${lines}`);
  output('skipped\n');
  draw();
  expect(sent).toEqual(['history', 'one', 'two', 'screen']);
});

test('a large snapshot does not put a page behind', () => {
  const { sent, output } = newFeed(2 * MAX_UNDRAWN_BYTES);
  output('next');
  expect(sent).toEqual(['history', 'next']);
});

test('a closed feed sends nothing more', () => {
  const { feed, sent, output, draw } = newFeed();
  output('\n'.repeat(SHELL_SCROLLBACK_LINES + 1));
  draw();
  draw();
  feed.close();
  vi.runAllTimers();
  expect(sent).toEqual(['history', 'screen']);
});
