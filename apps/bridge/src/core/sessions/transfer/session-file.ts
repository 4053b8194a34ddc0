import { MAX_JSON_DEPTH, nestsTooDeeply } from '@flybridge/acp';
import { type Entry, Refusal } from '@flybridge/protocol';
import { blobId, id as terminalId, turnSummary, wholeEntry } from '@flybridge/protocol/methods';
import * as z from 'zod';
import { messageOf } from '../../../platform/errors.ts';
import { toText } from '../../../platform/files/to-text.ts';
import { blobIdOf } from '../../../store/blob-table.ts';

/** The JSON that a session is exported as. It may come from anyone, so all of it is checked before any is used. */

export const FILE_FORMAT = 'flybridge-session';
/** A later Flybridge reads every earlier version. */
export const FILE_VERSION = 1;

const bytes = z.string().transform((base64) => new Uint8Array(Buffer.from(base64, 'base64')));

const head = z.object({
  title: z.string().max(1_000).nullable(),
  agentId: z.string().max(200),
  agentName: z.string().max(1_000),
  agentSessionId: z.string().max(10_000).nullable(),
  folder: z.string().max(4096),
});
export type FileHead = z.infer<typeof head>;

const sessionFile = z.object({
  session: head,
  entries: z.array(wholeEntry),
  /** Each has its place among the entries by its id. They stand apart so that `entries` has only the kinds that version 1 began with. */
  turns: z.array(turnSummary).default([]),
  /** `offset` is that of the first byte that was still kept. */
  terminals: z.record(terminalId, z.object({ offset: z.int().nonnegative(), bytes })).default({}),
  attachments: z.record(blobId, bytes).default({}),
});
export type SessionFile = z.infer<typeof sessionFile>;

/** Throws a Refusal that says what is wrong with the file. */
export function readSessionFile(file: Uint8Array): SessionFile {
  const value = parseJson(file);
  const { format, version } = Object(value);
  if (format !== FILE_FORMAT) throw refusal('it is not a session that Flybridge exported as JSON');
  if (!Number.isInteger(version) || version < 1) throw refusal('it does not say which version of the format it has');
  if (version > FILE_VERSION)
    throw refusal(
      `it has format version ${version}, and this Flybridge knows only up to ${FILE_VERSION}. Update Flybridge`,
    );
  const parsed = sessionFile.safeParse(value);
  if (!parsed.success) {
    const [{ path, message } = { path: [], message: '' }] = parsed.error.issues;
    throw refusal(`${path.join('.').slice(0, 200)}: ${message.replace('Invalid input: ', '')}`);
  }
  checkReferences(parsed.data);
  return parsed.data;
}

function parseJson(file: Uint8Array): unknown {
  const source = toText(file);
  if (source.includes('\0')) throw refusal('it is not a text file');
  if (nestsTooDeeply(source)) throw refusal(`it is nested more than ${MAX_JSON_DEPTH} levels deep`);
  try {
    return JSON.parse(source);
  } catch (error) {
    const hint = /^\s*\{/.test(source) ? 'It may have been cut off' : 'Only the JSON export can be imported';
    throw refusal(`it is not valid JSON (${messageOf(error).slice(0, 200)}). ${hint}`);
  }
}

function checkReferences({ entries, turns, attachments: blobs }: SessionFile): void {
  const ids = new Set(entries.map(({ id }) => id));
  for (const [index, { id }] of turns.entries()) {
    if (ids.has(id)) throw refusal(`turns.${index}: its id is used twice`);
    ids.add(id);
  }
  for (const [index, item] of entries.entries()) {
    if (item.id <= (entries[index - 1]?.id ?? 0)) throw refusal(`entries.${index}: the ids do not count up`);
    const earlier = [item.parent, item.kind === 'message' ? item.partOf : undefined];
    if (earlier.some((id = 0) => id >= item.id)) throw refusal(`entries.${index}: it belongs to an entry after it`);
    const missing = blobIdsOf(item).find((id) => !blobs[id]);
    if (missing) throw refusal(`entries.${index}: its attachment ${missing} is not in the file`);
  }
  for (const [id, content] of Object.entries(blobs)) {
    if (blobIdOf(content) !== id) throw refusal(`the attachment ${id} is damaged`);
  }
}

export function blobIdsOf(item: Entry): string[] {
  const inBody = item.kind === 'tool' ? (item.body?.content ?? []) : [];
  const all = [
    ...('attachments' in item ? (item.attachments ?? []) : []),
    ...inBody.flatMap((content) => (content.type === 'attachment' ? content.attachment : [])),
  ];
  return all.flatMap((one) => one.blobId ?? []);
}

function refusal(problem: string): Refusal {
  return new Refusal('invalid', `This file can’t be imported: ${problem}.`);
}
