import * as z from 'zod';
import { MAX_STAT_PATHS } from '../files.ts';
import {
  deletedItem,
  diskFile,
  fileStat,
  folderItems,
  folderListing,
  textFormat,
  textMatches,
} from '../shapes/files.ts';
import { texts } from '../shapes/parts.ts';
import { command, nothing, repeatable } from './declare.ts';
import { anyBytes, bytes, id, inSession, none, path, query } from './params.ts';

/** In a session, a path is full, or relative to the session's folder, which is `.`. */
export const FILE_METHODS = {
  'folders.list': repeatable({ params: none, result: texts, access: 'device' }),
  'folders.browse': repeatable({
    params: z.strictObject({ path }),
    result: folderListing,
    access: 'device',
  }),
  /** Returns the folder's real path. */
  'folders.open': command({
    params: z.strictObject({ path }),
    result: z.string(),
    access: 'device',
    outbox: 'page',
    stale: ['folders.list'],
  }),
  /** Returns relative paths. A folder's ends in a slash. */
  'files.search': repeatable({ params: inSession.extend({ query }), result: texts, access: 'device' }),
  'file.list': repeatable({ params: inSession.extend({ path }), result: folderItems, access: 'device' }),
  /** Null for a path that leads nowhere, or out of the folder. */
  'file.stat': repeatable({
    params: inSession.extend({ paths: z.array(path).max(MAX_STAT_PATHS) }),
    result: z.array(fileStat.nullable()),
    access: 'device',
  }),
  'file.read': repeatable({ params: inSession.extend({ path }), result: diskFile, access: 'device' }),
  /** Refused as a conflict unless the disk still has `version`. Returns the new version. */
  'file.save': command({
    params: inSession.extend({ path, version: z.string().max(200).nullable(), text: z.string(), format: textFormat }),
    result: z.string(),
    access: 'device',
    outbox: 'always',
    stale: [],
  }),
  /** Makes the folders above it too. Like all below, it never overwrites. Returns the path in its plain form. */
  'file.create': command({
    params: inSession.extend({ path, kind: z.enum(['file', 'folder']) }),
    result: z.string(),
    access: 'device',
    outbox: 'page',
    stale: ['file.list'],
  }),
  /** Returns the new path in its plain form. */
  'file.rename': command({
    params: inSession.extend({ path, to: path }),
    result: z.string(),
    access: 'device',
    outbox: 'page',
    stale: ['file.list'],
  }),
  'file.delete': command({
    params: inSession.extend({ path }),
    result: deletedItem,
    access: 'device',
    outbox: 'page',
    stale: ['file.list', 'file.deleted'],
  }),
  /** What can be restored in the session's folder, the latest first. */
  'file.deleted': repeatable({ params: inSession, result: z.array(deletedItem), access: 'device' }),
  /** Returns the path that it has now, which is numbered if the old one has been taken. */
  'file.restore': command({
    params: inSession.extend({ id }),
    result: z.string(),
    access: 'device',
    outbox: 'page',
    stale: ['file.list', 'file.deleted'],
  }),
  /** Erases a deleted item for good. */
  'file.erase': command({
    params: inSession.extend({ id }),
    result: nothing,
    access: 'device',
    outbox: 'page',
    stale: ['file.deleted'],
  }),
  /** Returns the path that it was given, which is numbered if this one is taken. */
  'file.upload': command({
    params: inSession.extend({ path, bytes }),
    result: z.string(),
    access: 'server',
    outbox: 'page',
    stale: ['file.list'],
  }),
  /** Begins this connection's download: a file as it is, or a folder as a gzipped tar. */
  'file.download': repeatable({ params: inSession.extend({ path }), result: nothing, access: 'server' }),
  /** The download's next piece, or null at its end. */
  'file.downloadMore': repeatable({ params: none, result: anyBytes.nullable(), access: 'server' }),
  /** The bytes of a picture that an answer or a document shows. */
  'file.picture': repeatable({ params: inSession.extend({ path }), result: anyBytes, access: 'server' }),
  /** Searches the files' text. It cancels this connection's earlier search, and an empty query does only that. */
  'files.grep': repeatable({
    params: inSession.extend({
      query,
      matchCase: z.boolean().optional(),
      wholeWord: z.boolean().optional(),
      regex: z.boolean().optional(),
      /** Globs with commas between them. One that begins with `!` excludes. */
      include: query.optional(),
    }),
    result: textMatches,
    access: 'device',
  }),
};
