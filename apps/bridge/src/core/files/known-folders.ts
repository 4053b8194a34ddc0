import { projectOf, type SessionSummary } from '@flybridge/protocol';
import { existingFolder } from '../../platform/files/folders.ts';

/** The folders that the user has chosen or has sessions in. A link or an imported file can preselect only one of these. */
export class KnownFolders {
  readonly #sessions: () => SessionSummary[];
  /** Those that the user chose since the bridge started, the latest first. */
  #opened: string[];

  constructor(first: string, sessions: () => SessionSummary[]) {
    this.#opened = [first];
    this.#sessions = sessions;
  }

  all(): string[] {
    const used = this.#sessions().filter((session) => !session.scratch);
    return [...new Set([...this.#opened, ...used.map(projectOf)])];
  }

  async open(path: string): Promise<string> {
    const folder = await existingFolder(path);
    this.#opened = [folder, ...this.#opened.filter((other) => other !== folder)];
    return folder;
  }
}
