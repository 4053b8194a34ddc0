/** Many more than all drafts have. */
const REMEMBERED = 1_000;

/** Counts the uploads of each blob. Two drafts with the same file share one, and sending the first must not take it from the second. */
export class UnsentUploads {
  readonly #counts = new Map<string, number>();

  noteAdded(blobId: string): void {
    this.#counts.set(blobId, (this.#counts.get(blobId) ?? 0) + 1);
    const [oldest] = this.#counts.keys();
    if (oldest && this.#counts.size > REMEMBERED) this.#counts.delete(oldest);
  }

  /** Tells whether no draft is known to have the blob any more. */
  noteSent(blobId: string): boolean {
    const left = (this.#counts.get(blobId) ?? 1) - 1;
    if (left > 0) this.#counts.set(blobId, left);
    else this.#counts.delete(blobId);
    return left === 0;
  }
}
