import { type ClientParams, type ClientResult, ErrorCode, ProtocolError } from '@flybridge/acp';
import type { Diff } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { isWithin, realLocation } from '../../platform/files/confinement.ts';
import { readTextFile, sliceLines, writeTextFile } from '../../platform/files/text-files.ts';
import { Serial } from '../../platform/serial.ts';

export interface OutsideAccess {
  access: 'read' | 'write';
  /** As the agent gave it. */
  path: string;
  realPath: string;
  diff?: Diff;
}

export interface Objection {
  /** Records the denial or asks the user, and throws unless the user allows the action. */
  settle(signal: AbortSignal): Promise<void>;
}

export interface AgentFilesOptions {
  folder: string;
  /** The session's further folders, in which nothing needs consent either. */
  otherFolders(): string[];
  /** Told of each write that changed a file without the user being asked. */
  onWritten(diff: Diff): void;
  /** Does `work` if the user agrees to the access, and throws otherwise. */
  withConsent<T>(access: OutsideAccess, signal: AbortSignal, work: () => Promise<T>): Promise<T>;
  /** Set if a deny rule stands against the access. */
  objection(access: OutsideAccess['access'], path: string, realPath: string): Promise<Objection | undefined>;
  /** Pending while the agent has yet to read earlier replies. */
  drained(): Promise<void> | undefined;
  missingFileIsEmpty(): boolean;
}

/** The `fs/*` methods for one session. */
export class AgentFiles {
  readonly #options: AgentFilesOptions;
  /** Files are read and written in the order of the requests. Waiting for consent happens outside this queue. */
  readonly #queue = new Serial();

  constructor(options: AgentFilesOptions) {
    this.#options = options;
  }

  async read(
    { path, line, limit }: ClientParams<'fs/read_text_file'>,
    signal: AbortSignal,
  ): Promise<ClientResult<'fs/read_text_file'>> {
    const file = await this.#confined(path, undefined, signal, async (realPath) => {
      signal.throwIfAborted();
      const read = await readTextFile(realPath);
      // Within the queue, so that the replies to many reads are not all in memory at once.
      await this.#options.drained();
      return read;
    });
    if (file) return { content: sliceLines(file.text, line, limit) };
    if (this.#options.missingFileIsEmpty()) return { content: '' };
    throw new ProtocolError(ErrorCode.resourceNotFound, `Resource not found: ${path}`, { uri: path });
  }

  async write(
    { path, content }: ClientParams<'fs/write_text_file'>,
    signal: AbortSignal,
  ): Promise<ClientResult<'fs/write_text_file'>> {
    await this.#confined(path, content, signal, async (realPath, asked) => {
      const oldText = await writeTextFile(realPath, content);
      if (!asked && oldText !== content)
        this.#options.onWritten({ type: 'diff', path: realPath, oldText, newText: content });
    });
    return {};
  }

  /** Does `work` on the path's real location: at once inside the session's folders, and outside them with consent. A deny rule comes before both. */
  async #confined<T>(
    path: string,
    newText: string | undefined,
    signal: AbortSignal,
    work: (realPath: string, asked: boolean) => Promise<T>,
  ): Promise<T> {
    const { folder, otherFolders, withConsent, objection } = this.#options;
    const access = newText === undefined ? 'read' : 'write';
    try {
      const inside = await this.#queue.run(async () => {
        const realPath = await realLocation(folder, path);
        const objected = await objection(access, path, realPath);
        if (objected) return { realPath, objected };
        const roots = await Promise.all([folder, ...otherFolders()].map((root) => realLocation(root, root)));
        return roots.some((root) => isWithin(root, realPath)) ? { result: await work(realPath, false) } : { realPath };
      });
      if (inside.realPath === undefined) return inside.result;
      const { realPath } = inside;
      if (inside.objected) {
        await inside.objected.settle(signal);
        // It has not thrown, so the rule was removed meanwhile.
        return await this.#confined(path, newText, signal, work);
      }
      const diff = newText === undefined ? undefined : await diffFor(realPath, newText);
      return await withConsent({ access, path, realPath, diff }, signal, () =>
        this.#queue.run(async () => {
          if ((await realLocation(folder, realPath)) !== realPath) throw new Error('it moved while the user was asked');
          return work(realPath, true);
        }),
      );
    } catch (error) {
      if (error instanceof ProtocolError) throw error;
      throw new ProtocolError(ErrorCode.internal, `Can't ${access} ${path}: ${messageOf(error)}`);
    }
  }
}

async function diffFor(path: string, newText: string): Promise<Diff> {
  return { type: 'diff', path, oldText: (await readTextFile(path))?.text ?? null, newText };
}
