import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import * as z from 'zod';
import { messageOf } from '../platform/errors.ts';
import { log } from '../platform/log.ts';
import { configFile } from './schema.ts';

/**
 * The `$schema` of a config file that wants a copy of the schema beside it. The installed file's path would not last:
 * it changes with `npx`, with the version of Node, and from one machine to the next.
 */
export const SCHEMA_COPY = './flybridge.schema.json';

/** The config file's JSON Schema, for editors. */
export function jsonSchemaText(): string {
  // Draft 7 is the newest that editors support in full.
  const schema = z.toJSONSchema(configFile, { target: 'draft-7', io: 'input' });
  // With these two, VS Code and Zed take comments and trailing commas in a file that is named .json.
  return `${JSON.stringify({ ...schema, allowComments: true, allowTrailingCommas: true }, null, 2)}\n`;
}

/** Brings the copy beside `file` up to date. Only editors read it, so a folder that can't be written stops nothing. */
export async function renewSchemaCopy(file: string): Promise<void> {
  const copy = join(dirname(file), SCHEMA_COPY);
  const text = jsonSchemaText();
  try {
    if ((await readFile(copy, 'utf8').catch(() => undefined)) !== text) await writeFileAtomic(copy, text);
  } catch (error) {
    log.warn(`Can't write ${copy}, which editors check the config file against: ${messageOf(error)}.`);
  }
}
