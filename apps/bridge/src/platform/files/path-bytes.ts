import { isUtf8 } from 'node:buffer';

/** A file's name is bytes. In one that is not UTF-8, each byte above ASCII stands as a lone surrogate, so that it survives. */

const ESCAPE = 0xdc00;
const ESCAPED = /((?<![\ud800-\udbff])[\udc80-\udcff])/;

export function decodePath(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  // Name by name, so that a folder is spelled the same in the paths of all its files.
  const names = bytes.toString('latin1').split('/');
  const decode = (name: string): string =>
    isUtf8(Buffer.from(name, 'latin1'))
      ? Buffer.from(name, 'latin1').toString()
      : name.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(ESCAPE + byte.charCodeAt(0)));
  return names.map(decode).join('/');
}

export function encodePath(path: string): Buffer {
  const pieces = path.split(ESCAPED);
  return Buffer.concat(
    pieces.map((piece, at) => (at % 2 ? Buffer.of(piece.charCodeAt(0) - ESCAPE) : Buffer.from(piece))),
  );
}

/** For the file system. */
export function pathIn(folder: string, path: string): Buffer {
  return encodePath(`${folder}/${path}`);
}

/** The fields of git's `-z` output. */
export function fieldsOf(output: Buffer): string[] {
  if (isUtf8(output)) return output.toString().split('\0').slice(0, -1);
  const fields = output.toString('latin1').split('\0').slice(0, -1);
  return fields.map((field) => decodePath(Buffer.from(field, 'latin1')));
}

/** For git's `-z` input. */
export function asFields(fields: readonly string[]): Buffer {
  return encodePath(fields.map((field) => `${field}\0`).join(''));
}

/** The folders above a path, from the top down, each with its slash. */
export function foldersAbove(path: string): string[] {
  return [...path.slice(0, -1).matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
}
