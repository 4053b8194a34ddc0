import { Terminal } from '@xterm/headless';
import { expect, test } from 'vitest';
import { Screen } from './screen.ts';

const colours = { foreground: '#111111', background: '#fafbfc', ansi: Array(16).fill('#123456') };
const DISPLAY = { columns: 20, rows: 6, colours };

function newScreen() {
  const [events, answers] = [[], []];
  const screen = new Screen(DISPLAY, {
    onEvent: (event) => events.push(event),
    onAnswer: (text) => answers.push(text),
  });
  const write = (text) => {
    screen.write(Buffer.from(text), () => {});
    return new Promise((resolve) => screen.afterOutput(resolve));
  };
  return { screen, events, answers, write };
}

/** All that a page would show after this output, and all that it would send. */
async function shownAfter(...outputs) {
  const terminal = new Terminal({ cols: DISPLAY.columns, rows: DISPLAY.rows, allowProposedApi: true });
  const sent = [];
  terminal.onData((data) => sent.push(data));
  for (const output of outputs) await new Promise((resolve) => terminal.write(output, resolve));
  const { active } = terminal.buffer;
  const lines = Array.from({ length: active.length }, (_, row) => {
    const line = active.getLine(row);
    const cells = Array.from({ length: line.length }, (_, column) => line.getCell(column));
    return [
      line.translateToString(true),
      cells.map((cell) => cell.getBgColor()).join(),
      cells.map((cell) => (cell.getChars() ? cell.getFgColor() : '')).join(),
    ];
  });
  const { cursorStyle } = terminal._core.coreService.decPrivateModes;
  return {
    type: active.type,
    lines,
    cursor: [active.cursorX, active.cursorY],
    modes: terminal.modes,
    cursorStyle,
    sent,
  };
}

const MANY_LINES = Array.from({ length: 30 }, (_, line) => `line ${line}\r\n`).join('');
const MODES = [1, 7, 25, 45, 66, 1000, 1002, 1003, 1004, 1006, 1016, 2004];
const ASK_MODES = MODES.map((mode) => `\x1b[?${mode}$p`).join('');

test.each([
  ['history and colours', `${MANY_LINES}\x1b[31mred é 漢`, 'more'],
  ['the alternate screen', `${MANY_LINES}$ \x1b[?1049h\x1b[Hplain\x1b[32mgreen`, 'more'],
  ['the screen below the alternate one', `${MANY_LINES}$ \x1b[?1049h\x1b[4;4H\x1b[32mgreen`, '\x1b[?1049lback'],
  ['a background that was only erased', '\x1b[?1049h\x1b[44m\x1b[2J\x1b[Htitle\x1b[m', 'more'],
  ['the same between lines of text', '\x1b[?1049h\x1b[48;2;1;2;3m\x1b[2J\x1b[Htop\x1b[5;3H\x1b[41mend\x1b[K', 'more'],
  ['modes', '\x1b[?1;45;66;1002;1004;1006;2004h\x1b[?7;25l\x1b[4h\x1b[5 q', ASK_MODES],
  ['a scrolling region', '\x1b[6;1Hstatus\x1b[2;4r\x1b[3;2H', 'a\r\nb\r\nc\r\nd'],
  ['origin mode', '\x1b[2;4r\x1b[?6h\x1b[2;3H', 'a\x1b[Hb'],
  ['a saved cursor', '\x1b[3;5H\x1b7\x1b[H', '\x1b8here'],
  ['a cursor past the last column', 'x'.repeat(20), 'next'],
  ['the same after a wide character', `${'x'.repeat(18)}漢`, 'next'],
  ['line drawing', '\x1b)0\x0elq', 'qk\x0fq'],
  ['half a CSI', 'a\x1b[3', '1mred'],
  ['half an OSC', 'a\x1b]0;ti', 'tle\x07b'],
  ['a lone ESC', 'a\x1b', '[2Cb'],
])('a snapshot and the stream after it show what the whole stream would: %s', async (_, before, after) => {
  const { screen, write } = newScreen();
  for (const character of before) void write(character);
  await write('');
  const stale = 'old\x1b[?1049h\x1b[?25l\x1b[?1003h\x1b]0;cut off';
  const restored = await shownAfter(stale, screen.snapshot({ history: true }).bytes, after);
  expect(restored).toEqual(await shownAfter(before, after));
});

test('an alternate screen that has become narrower is restored without what was cut off', async () => {
  const { screen, write } = newScreen();
  screen.display({ ...DISPLAY, columns: 40 }, () => {});
  await write(`\x1b[?1049h${'a'.repeat(35)}\r\nsecond`);
  screen.display(DISPLAY, () => {});
  await write('');
  const { lines } = await shownAfter(screen.snapshot({ history: true }).bytes);
  expect(lines.map(([text]) => text)).toEqual(['a'.repeat(20), 'second', '', '', '', '']);
});

test('each query is answered once, and a snapshot asks none of them again', async () => {
  const { screen, answers, write } = newScreen();
  await write('ab\x1b[6n\x1b[c\x1b]10;?;?\x07\x1b]4;1;?;196;?;255;?\x1b\\');
  expect(answers).toEqual([
    '\x1b[1;3R',
    '\x1b[?1;2c',
    '\x1b]10;rgb:1111/1111/1111\x1b\\',
    '\x1b]11;rgb:fafa/fbfb/fcfc\x1b\\',
    '\x1b]4;1;rgb:1212/3434/5656\x1b\\',
    '\x1b]4;196;rgb:ffff/0000/0000\x1b\\',
    '\x1b]4;255;rgb:eeee/eeee/eeee\x1b\\',
  ]);
  const copy = newScreen();
  await copy.write(screen.snapshot({ history: true }).bytes);
  expect(copy.answers).toEqual([]);
});

test('a colour that a program sets is restored until it is reset', async () => {
  const { screen, write } = newScreen();
  await write('\x1b]11;rgb:1/22/333\x07\x1b]10;#abcdef\x07\x1b]110\x07\x1b]12;no colour\x07');
  const copy = newScreen();
  await copy.write(`${Buffer.from(screen.snapshot({ history: false }).bytes)}\x1b]10;?;?;?\x07`);
  expect(copy.answers.map((answer) => answer.slice(9, -2))).toEqual([
    '1111/1111/1111',
    '1111/2222/3333',
    '1111/1111/1111',
  ]);
});

test('a resize keeps its place in the output', async () => {
  const { screen, events, answers, write } = newScreen();
  const askWidth = '\x1b[999C\x1b[6n';
  screen.write(Buffer.from(askWidth), () => {});
  screen.display({ ...DISPLAY, columns: 40 }, () => {});
  await write(askWidth);
  expect(events.map(({ type }) => type)).toEqual(['output', 'size', 'output']);
  expect(answers).toEqual(['\x1b[1;20R', '\x1b[1;40R']);
});

test('a sequence that asks for billions of repeats is ignored', async () => {
  const { answers, write } = newScreen();
  await write('a\x1b[2000000000b\x1b[2000000000L\x1b[2000000000S\x1b[2Ib\x1b[2b\x1b[6n');
  expect(answers).toEqual(['\x1b[1;20R']);
});
