import * as z from 'zod';
import { exitStatus, flag, number, shapeOf, text } from '../shapes/parts.ts';
import { MAX_SHELL_INPUT_CHARACTERS, MAX_SHELL_SIZE, type ShellInfo } from '../shell.ts';
import { command, nothing, repeatable } from './declare.ts';
import { id, inSession, path } from './params.ts';

const colour = z.string().regex(/^#[\da-f]{6}$/i);

/** How a page shows a shell. Programs can ask for all of it. */
export const display = z.strictObject({
  columns: z.int().min(2).max(MAX_SHELL_SIZE.columns),
  rows: z.int().min(1).max(MAX_SHELL_SIZE.rows),
  colours: z.strictObject({ foreground: colour, background: colour, ansi: z.array(colour).length(16) }),
});

/** A stream exists only on the socket that attached it, so nothing that names one can arrive after a reconnect. */
const onStream = z.strictObject({ stream: z.uint32() });

const inTerminal = inSession.extend({ terminalId: id });

const shellInfo = shapeOf<ShellInfo>({
  id,
  number,
  program: text,
  busy: flag,
  exit: exitStatus.nullable(),
  run: z.object({ name: text, command: text }).optional(),
});

/** The commands that the bridge runs for an agent. */
export const TERMINAL_METHODS = {
  'terminal.input': command({
    params: inTerminal.extend({ data: z.string().max(100_000) }),
    result: nothing,
    access: 'device',
    outbox: 'page',
    stale: [],
  }),
  'terminal.resize': repeatable({
    params: inTerminal.extend({ columns: z.int().min(2).max(1_000), rows: z.int().min(1).max(1_000) }),
    result: nothing,
    access: 'device',
  }),
  'terminal.kill': command({ params: inTerminal, result: nothing, access: 'device', outbox: 'hour', stale: [] }),
};

/** The user's own shells. */
export const SHELL_METHODS = {
  /** Until a session has had its first prompt, its shells are those of its folder. */
  'shell.list': repeatable({
    params: inSession.extend({ folder: path }),
    result: z.array(shellInfo),
    access: 'device',
  }),
  /** Returns the shell's id. With `unlessAny`, one that is there will do, so two pages that open at once get the same one. */
  'shell.open': command({
    params: inSession.extend({ display, unlessAny: z.boolean() }),
    result: z.string(),
    access: 'device',
    outbox: 'page',
    stale: ['shell.list'],
  }),
  'shell.close': command({
    params: z.strictObject({ shellId: id }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: ['shell.list'],
  }),
  /** `terminal.detach` ends it. */
  'shell.attach': repeatable({ params: onStream.extend({ shellId: id }), result: nothing, access: 'device' }),
  'shell.display': repeatable({ params: onStream.extend({ display }), result: nothing, access: 'device' }),
  /** In `binary` input, such as the oldest kind of mouse report, each character is one byte. */
  'shell.input': repeatable({
    params: onStream.extend({ data: z.string().max(MAX_SHELL_INPUT_CHARACTERS), binary: z.boolean().optional() }),
    result: nothing,
    access: 'device',
  }),
};

export type ShellDisplay = z.infer<typeof display>;
