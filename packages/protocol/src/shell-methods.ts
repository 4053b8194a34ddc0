import * as z from 'zod';
import { id, inSession, path } from './params.ts';
import { MAX_SHELL_INPUT_CHARACTERS, MAX_SHELL_SIZE } from './shell.ts';

/** The parameters of the methods for the user's own shells. */

const colour = z.string().regex(/^#[\da-f]{6}$/i);

/** How a page shows a shell. Programs can ask for all of it. */
const display = z.strictObject({
  columns: z.int().min(2).max(MAX_SHELL_SIZE.columns),
  rows: z.int().min(1).max(MAX_SHELL_SIZE.rows),
  colours: z.strictObject({ foreground: colour, background: colour, ansi: z.array(colour).length(16) }),
});

/** A stream exists only on the socket that attached it, so nothing that names one can arrive after a reconnect. */
const onStream = z.strictObject({ stream: z.uint32() });

export const shellParams = {
  /** Until a session has had its first prompt, its shells are those of its folder. */
  'shell.list': inSession.extend({ folder: path }),
  /** With `unlessAny`, a shell that is there already will do, so two pages that open at once get the same one. */
  'shell.open': inSession.extend({ display, unlessAny: z.boolean() }),
  'shell.close': z.strictObject({ shellId: id }),
  /** `terminal.detach` ends it. */
  'shell.attach': onStream.extend({ shellId: id }),
  'shell.display': onStream.extend({ display }),
  /** In `binary` input, such as the oldest kind of mouse report, each character is one byte. */
  'shell.input': onStream.extend({ data: z.string().max(MAX_SHELL_INPUT_CHARACTERS), binary: z.boolean().optional() }),
};

export type ShellDisplay = z.infer<typeof display>;
