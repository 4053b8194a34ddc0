import * as z from 'zod';
import type { FolderListing } from '../bridge-info.ts';
import {
  type DeletedItem,
  type DiskFile,
  type FileStat,
  type FolderItem,
  type FolderItems,
  TEXT_ENCODINGS,
  type TextMatches,
} from '../files.ts';
import { id } from '../methods/params.ts';
import { excerpt, flag, number, shapeOf, text, time } from './parts.ts';
import { picture } from './review.ts';

const kind = z.enum(['file', 'folder']);

export const textFormat = z.strictObject({ encoding: z.enum(TEXT_ENCODINGS), bom: flag, crlf: flag });

export const folderListing = shapeOf<FolderListing>({
  path: text,
  parent: text.nullable(),
  folders: z.array(z.object({ name: text, path: text })),
  more: flag,
});

const isSet = z.literal(true).optional();
export const folderItems = shapeOf<FolderItems>({
  stamp: text,
  items: z.array(shapeOf<FolderItem>({ name: text, kind, link: isSet, ignored: isSet })),
  leftOut: number,
});

export const fileStat = shapeOf<FileStat>({ path: text, kind, stamp: text });

export const diskFile = shapeOf<DiskFile>({
  stamp: text.nullable(),
  version: text.nullable(),
  body: z.discriminatedUnion('kind', [
    z.object({
      kind: z.literal('text'),
      text,
      format: textFormat,
      lineEnds: z.enum(['LF', 'CRLF', 'CR', 'mixed']),
      writable: flag,
    }),
    picture,
    z.object({ kind: z.literal('binary'), size: number }),
    z.object({ kind: z.literal('large'), size: number, limit: number }),
    z.object({ kind: z.literal('missing'), movedTo: text.optional() }),
    z.object({ kind: z.enum(['folder', 'special']) }),
  ]),
});

export const deletedItem = shapeOf<DeletedItem>({ id, path: text, kind, deletedAt: time });

export const textMatches = shapeOf<TextMatches>({
  files: z.array(z.object({ path: text, matches: z.array(z.object({ line: number, column: number, excerpt })) })),
  stopped: z.enum(['matches', 'time', 'cancelled']).optional(),
  tooLarge: number,
});
