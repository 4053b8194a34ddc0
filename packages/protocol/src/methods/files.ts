import * as z from 'zod';
import type { FolderListing } from '../bridge-info.ts';
import { type DiskFile, type FileStat, type FolderItems, MAX_STAT_PATHS, TEXT_ENCODINGS } from '../files.ts';
import { command, repeatable, returns } from './declare.ts';
import { inSession, none, path, query } from './params.ts';

const format = z.strictObject({ encoding: z.enum(TEXT_ENCODINGS), bom: z.boolean(), crlf: z.boolean() });

/** In a session, a path is full, or relative to the session's folder, which is `.`. */
export const FILE_METHODS = {
  'folders.list': repeatable({ params: none, result: returns<string[]>(), access: 'device' }),
  'folders.browse': repeatable({
    params: z.strictObject({ path }),
    result: returns<FolderListing>(),
    access: 'device',
  }),
  /** Returns the folder's real path. */
  'folders.open': command({
    params: z.strictObject({ path }),
    result: returns<string>(),
    access: 'device',
    outbox: 'page',
    stale: ['folders.list'],
  }),
  /** Returns relative paths. A folder's ends in a slash. */
  'files.search': repeatable({ params: inSession.extend({ query }), result: returns<string[]>(), access: 'device' }),
  'file.list': repeatable({ params: inSession.extend({ path }), result: returns<FolderItems>(), access: 'device' }),
  /** Null for a path that leads nowhere, or out of the folder. */
  'file.stat': repeatable({
    params: inSession.extend({ paths: z.array(path).max(MAX_STAT_PATHS) }),
    result: returns<(FileStat | null)[]>(),
    access: 'device',
  }),
  'file.read': repeatable({ params: inSession.extend({ path }), result: returns<DiskFile>(), access: 'device' }),
  /** Refused as a conflict unless the disk still has `version`. Returns the new version. */
  'file.save': command({
    params: inSession.extend({ path, version: z.string().max(200).nullable(), text: z.string(), format }),
    result: returns<string>(),
    access: 'device',
    outbox: 'always',
    stale: [],
  }),
};
