import * as z from 'zod';
import type { PortListing, PreviewEntry, RunCommand, RunOptions, SessionPort } from '../preview.ts';
import { flag, number, shapeOf, text, texts } from '../shapes/parts.ts';
import { command, nothing, repeatable, returns } from './declare.ts';
import { anyBytes, bytes, inSession, name, none, shellLine } from './params.ts';
import { display } from './terminals.ts';

const onPort = inSession.extend({ port: z.int().min(1).max(65_535) });

const runOptions = shapeOf<RunOptions>({
  commands: z.array(shapeOf<RunCommand>({ name: text, command: text, source: text, script: text.optional() })),
  problems: texts,
});

const portListing = shapeOf<PortListing>({
  ports: z.array(
    shapeOf<SessionPort>({ port: number, program: text.nullable(), isAgent: flag, socketId: text.nullable() }),
  ),
  worktreePort: number.nullable(),
  problem: text.nullable(),
});

/** A project's commands, and the ports that a session listens on. */
export const PREVIEW_METHODS = {
  /** It only reads files. */
  'run.list': repeatable({ params: inSession, result: runOptions, access: 'device' }),
  /** Returns the id of the command's shell. One of that name that still runs is left alone, unless `restart` is set. */
  'run.start': command({
    params: inSession.extend({ name, command: shellLine.min(1), display, restart: z.boolean().optional() }),
    result: z.string(),
    access: 'device',
    outbox: 'page',
    stale: ['shell.list'],
  }),
  'ports.list': repeatable({ params: inSession, result: portListing, access: 'device' }),
  /** Lets the session's preview show a port that none of its processes listens on. */
  'ports.add': command({
    params: onPort,
    result: nothing,
    access: 'device',
    outbox: 'page',
    stale: [['ports.list', 'sessionId']],
  }),
  'ports.remove': command({
    params: onPort,
    result: nothing,
    access: 'device',
    outbox: 'always',
    stale: [['ports.list', 'sessionId']],
  }),
  /** Connects to a port of the session's. A connection has one tunnel, which ends with it. */
  'tunnel.open': repeatable({ params: onPort, result: nothing, access: 'server' }),
  /** Answers once the bytes have been taken. */
  'tunnel.write': repeatable({ params: z.strictObject({ bytes }), result: nothing, access: 'server' }),
  /** Waits for the next bytes. Null at the end. */
  'tunnel.read': repeatable({ params: none, result: anyBytes.nullable(), access: 'server' }),
};

export const PREVIEW_ENTRY_METHODS = {
  /** `origin` is the page's. With `ownPort`, the app gets a port of the page's host in place of a name. */
  'preview.enter': repeatable({
    params: onPort.extend({ origin: z.url({ protocol: /^https?$/ }).max(300), ownPort: z.boolean().optional() }),
    result: returns<PreviewEntry>(),
    access: 'device',
  }),
};
