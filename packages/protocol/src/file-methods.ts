import * as z from 'zod';
import { MAX_STAT_PATHS, TEXT_ENCODINGS } from './files.ts';
import { inSession, path } from './params.ts';

/** The parameters of the Files tab's methods. A path is full, or relative to the session's folder, which is `.`. */

export const fileParams = {
  'file.list': inSession.extend({ path }),
  'file.stat': inSession.extend({ paths: z.array(path).max(MAX_STAT_PATHS) }),
  'file.read': inSession.extend({ path }),
  /** Refused as a conflict unless the disk still has `version`. */
  'file.save': inSession.extend({
    path,
    version: z.string().max(200).nullable(),
    text: z.string(),
    format: z.strictObject({ encoding: z.enum(TEXT_ENCODINGS), bom: z.boolean(), crlf: z.boolean() }),
  }),
};
