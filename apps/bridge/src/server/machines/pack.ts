import { readFile, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { UserError } from '../../platform/errors.ts';
import { MACHINE_SYSTEMS, packageFiles } from '../../platform/package-files.ts';
import type { PackageHeader } from './setup-messages.ts';

/** Those that are being made, which machines that connect at once share. */
const packing = new Map<string, Promise<Buffer>>();

/** This installation as the set-up program reads it, with the binaries for one system. */
export async function packFor(system: string): Promise<Buffer> {
  if (!MACHINE_SYSTEMS.includes(system))
    throw new UserError(`Flybridge has no build for ${system}. It has them for ${MACHINE_SYSTEMS.join(', ')}.`);
  const packed = packing.get(system) ?? pack(system).finally(() => packing.delete(system));
  packing.set(system, packed);
  return packed;
}

async function pack(system: string): Promise<Buffer> {
  const files: PackageHeader['files'] = [];
  const contents: Buffer[] = [];
  for (const { path, source } of await packageFiles([system])) {
    const content = await readFile(source);
    // Windows has no such bit, and node-pty's helper needs it.
    const isProgram = (await stat(source)).mode & 0o100 || path.includes('/prebuilds/');
    files.push([path, content.length, isProgram ? 0o755 : 0o644]);
    contents.push(content);
  }
  const packed = await promisify(gzip)(Buffer.concat(contents));
  const header: PackageHeader = { files, bytes: packed.length };
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), packed]);
}
