import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { ErrorCode, ProtocolError, type Transcript } from '@flybridge/acp';
import type { PermissionOption } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { isWithin, realLocation } from '../../platform/files/confinement.ts';
import type { OutsideAccess } from '../files/agent-files.ts';
import type { Questions } from './questions.ts';

const OPTIONS: PermissionOption[] = [
  { id: 'once', name: 'Allow once', kind: 'allow_once' },
  { id: 'file', name: 'Always for this file', kind: 'allow_always' },
  { id: 'folder', name: 'Always for this folder', kind: 'allow_always' },
  { id: 'reject', name: 'Reject', kind: 'reject_once' },
];

/** Asks the user before an agent reads or writes outside the session's folder, and keeps the answer in the conversation. */
export class OutsideConsent {
  readonly #transcript: Transcript;
  readonly #questions: Questions;
  /** What was allowed for as long as this agent runs. Consent to read a file is no consent to write it. */
  readonly #alwaysAllowed = new Set<string>();
  readonly #allowedFolders = { read: new Set<string>(), write: new Set<string>() };

  constructor(transcript: Transcript, questions: Questions) {
    this.#transcript = transcript;
    this.#questions = questions;
  }

  async run<T>(
    { access, path, realPath, diff }: OutsideAccess,
    signal: AbortSignal,
    work: () => Promise<T>,
  ): Promise<T> {
    const key = `${access} ${realPath}`;
    if (this.#alwaysAllowed.has(key)) return work();
    const toolKind = access === 'read' ? 'read' : 'edit';
    const locations = [{ path: realPath }];
    const folders = this.#allowedFolders[access];
    const isSetApart = await this.#questions.isSetApart({ toolKind, locations, body: { content: [] } });
    if (!isSetApart && [...folders].some((allowed) => isWithin(allowed, realPath))) return work();
    const folder = dirname(realPath);
    // The home folder, or one above it, is too much to give away with one press.
    const offersFolder = !isSetApart && !isWithin(folder, await realLocation('/', homedir()).catch(homedir));
    const options = OPTIONS.filter(({ id }) => id !== 'folder' || offersFolder);
    const { calls } = this.#transcript;
    const entryId = this.#transcript.clientCall({
      title: `${access === 'read' ? 'Read' : 'Write'} ${realPath}`,
      toolKind,
      locations,
      content: diff && [diff],
    });
    const subject = path === realPath ? 'This file lies' : `${path} leads to ${realPath}, which lies`;
    const reason = `${subject} outside the session’s folder.`;
    try {
      const option = await this.#questions.askPermission({ entryId, options, reason }, signal);
      if (!option)
        throw new ProtocolError(ErrorCode.cancelled, `Cancelled before the user allowed access to ${realPath}`);
      if (option.kind === 'reject_once') {
        throw new ProtocolError(
          ErrorCode.invalidParams,
          `The user did not allow access to ${realPath}, which is outside the session's folder`,
        );
      }
      if (option.id === 'file') this.#alwaysAllowed.add(key);
      if (option.id === 'folder') folders.add(folder);
      const result = await work();
      calls.patch(entryId, { status: 'completed' });
      return result;
    } catch (error) {
      const cancelled = error instanceof ProtocolError && error.code === ErrorCode.cancelled;
      calls.patch(entryId, {
        status: cancelled ? 'unfinished' : 'failed',
        rawOutput: JSON.stringify(messageOf(error)),
      });
      throw error;
    }
  }
}
