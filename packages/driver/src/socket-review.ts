import {
  type ChangedFile,
  type Choice,
  differenceId,
  type Hunk,
  isKnown,
  type RestoreOutcome,
  type ReviewScope,
  type Selection,
  type StepSummary,
  versionId,
} from '@flybridge/protocol';
import type { SocketSession } from './socket-session.ts';

/** One list of a session's changes, driven over the socket as the Changes tab does. */
export class SocketReview {
  readonly #session: SocketSession;
  readonly #scope: ReviewScope;

  constructor(session: SocketSession, scope: ReviewScope = 'session') {
    this.#session = session;
    this.#scope = scope;
  }

  async files(): Promise<ChangedFile[]> {
    return (await this.#session.request('changes.list', { scope: this.#scope })).listed;
  }

  /** A line for each file: "a.txt +1 -0 unnamed". */
  async lines(): Promise<string[]> {
    return (await this.files()).map(({ path, from, lines, before, doubts }) =>
      [
        from && `${from} ->`,
        path,
        lines && `+${lines.added} -${lines.removed}`,
        !isKnown(before) && `(${before.unknown})`,
        ...doubts,
      ]
        .filter(Boolean)
        .join(' '),
    );
  }

  async hunks(path: string): Promise<Hunk[]> {
    const { before, after } = await this.#file(path);
    return isKnown(before) && isKnown(after)
      ? (await this.#session.request('changes.compare', { path, before, after })).hunks
      : [];
  }

  /** All files, one file, or its hunk of this number. */
  async keep(path?: string, hunk?: number): Promise<StepSummary> {
    return this.#session.request('changes.keep', { scope: this.#scope, selection: await this.#select(path, hunk) });
  }

  /** With `choice`, that is the answer to each question. */
  async revert(path?: string, hunk?: number, choice?: Choice['choice']): Promise<RestoreOutcome> {
    const params = { scope: this.#scope, selection: await this.#select(path, hunk) };
    return answering(choice, (choices) => this.#session.request('changes.revert', { ...params, choices }));
  }

  undo({ id: stepId }: StepSummary, choice?: Choice['choice']): Promise<RestoreOutcome> {
    return answering(choice, (choices) => this.#session.request('changes.undo', { stepId, choices }));
  }

  async #file(path: string): Promise<ChangedFile> {
    const file = (await this.files()).find((listed) => listed.path === path);
    if (!file) throw new Error(`${path} is not listed`);
    return file;
  }

  async #select(path: string | undefined, hunk: number | undefined): Promise<Selection> {
    if (path === undefined)
      return { revision: (await this.#session.request('changes.list', { scope: this.#scope })).revision };
    return {
      path,
      differenceId: differenceId(await this.#file(path)),
      hunk: hunk === undefined ? undefined : (await this.hunks(path))[hunk],
    };
  }
}

/** Makes a request, and if that brings questions and there is a `choice`, makes it again with that answer to each. */
export async function answering(
  choice: Choice['choice'] | undefined,
  request: (choices?: Choice[]) => Promise<RestoreOutcome>,
): Promise<RestoreOutcome> {
  const first = await request();
  if (!choice || first.questions.length === 0) return first;
  return request(
    first.questions.map(({ path, onDisk, merged }) => ({
      path,
      onDisk: versionId(onDisk),
      choice: choice === 'merged' && !merged ? 'exact' : choice,
    })),
  );
}
