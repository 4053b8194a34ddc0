import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Times in milliseconds since the epoch, which is the screencast's clock. */
export interface Span {
  from: number;
  to: number;
}

/** Pictures on disk, each shown from its time until the next one's. */
export class Track {
  readonly #folder: string;
  readonly #name: string;
  readonly #pictures: { file: string; time: number }[] = [];

  constructor(folder: string, name: string) {
    this.#folder = folder;
    this.#name = name;
  }

  get isEmpty(): boolean {
    return this.#pictures.length === 0;
  }

  add(pngBase64: string, time: number): void {
    const file = `${this.#name}-${this.#pictures.length}.png`;
    writeFileSync(join(this.#folder, file), pngBase64, 'base64');
    this.#pictures.push({ file, time });
  }

  /** Writes the list that ffmpeg's concat demuxer plays this span from, and returns its path. */
  playlist({ from, to }: Span): string {
    const pictures = this.#pictures.toSorted((one, other) => one.time - other.time);
    const shown = pictures.flatMap(({ file, time }, index) => {
      const start = index === 0 ? from : Math.max(from, time);
      const end = Math.min(to, pictures[index + 1]?.time ?? to);
      return end > start ? { file, seconds: (end - start) / 1000 } : [];
    });
    const lines = shown.map(({ file, seconds }) => `file ${file}\nduration ${seconds.toFixed(6)}`);
    const path = join(this.#folder, `${this.#name}.ffconcat`);
    // The last duration counts only if a picture follows it.
    writeFileSync(path, ['ffconcat version 1.0', ...lines, `file ${shown.at(-1)?.file}\n`].join('\n'));
    return path;
  }
}
