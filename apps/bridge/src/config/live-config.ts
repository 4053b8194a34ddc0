import { EventEmitter } from 'node:events';
import { unwatchFile, watchFile } from 'node:fs';
import { Refusal } from '@flybridge/protocol';
import { messageOf, UserError } from '../platform/errors.ts';
import { realLocation } from '../platform/files/confinement.ts';
import { readTextFile, writeTextFile } from '../platform/files/text-files.ts';
import { log } from '../platform/log.ts';
import { Serial } from '../platform/serial.ts';
import { type Config, parseConfig } from './config.ts';
import { renewSchemaCopy, SCHEMA_COPY } from './json-schema.ts';
import { setValue } from './jsonc-edit.ts';

/** Polling sees what events miss: a file that is replaced, created later, or on a network drive. */
const POLL_MS = 500;
/** The file holds keys. */
const NEW_FILE_MODE = 0o600;

/** The config file, followed as it changes. While it is broken, the last good config stays in force. */
export class LiveConfig extends EventEmitter<{ change: [] }> {
  readonly file: string;
  current: Config;
  problem: string | null = null;
  readonly #serial = new Serial();

  private constructor(file: string, config: Config) {
    super();
    this.file = file;
    this.current = config;
  }

  /** A missing file is an error only if the user named it. */
  static async load(file: string, { required }: { required: boolean }): Promise<LiveConfig> {
    const text = await read(file);
    if (text === undefined && required) throw new UserError(`There is no config file ${file}.`);
    return new LiveConfig(file, parseConfig(file, text ?? ''));
  }

  /** Applies outside edits until `signal` aborts. */
  watch(signal: AbortSignal): void {
    const reload = (): void => void this.refresh();
    watchFile(this.file, { interval: POLL_MS, persistent: false }, reload);
    signal.addEventListener('abort', () => unwatchFile(this.file, reload));
    void this.#serial.run(() => this.#keepSchemaCopy());
  }

  /** Applies an outside edit now, without waiting for the next poll. */
  refresh(): Promise<void> {
    return this.#serial.run(() => this.#reload());
  }

  /** Changes the file as it is on disk now. Nothing is written unless it differs, and can be read both before and after. */
  edit(change: (text: string, config: Config) => string): Promise<void> {
    return this.#serial.run(async () => {
      try {
        const text = (await read(this.file)) ?? setValue('', ['$schema'], SCHEMA_COPY);
        const edited = change(text, parseConfig(this.file, text));
        parseConfig(this.file, edited);
        if (edited !== text) await writeTextFile(await realLocation('/', this.file), edited, NEW_FILE_MODE);
      } catch (error) {
        throw error instanceof Refusal ? error : new Refusal('invalid', `Nothing was saved. ${messageOf(error)}`);
      }
      await this.#reload();
    });
  }

  async #reload(): Promise<void> {
    try {
      this.current = parseConfig(this.file, (await read(this.file)) ?? '');
      this.problem = null;
    } catch (error) {
      this.problem = messageOf(error);
      log.warn(`${this.problem} The earlier settings stay in force.`);
    }
    this.emit('change');
    await this.#keepSchemaCopy();
  }

  async #keepSchemaCopy(): Promise<void> {
    if (this.current.written.$schema === SCHEMA_COPY) await renewSchemaCopy(this.file);
  }
}

async function read(file: string): Promise<string | undefined> {
  try {
    return (await readTextFile(file))?.text;
  } catch (error) {
    throw new UserError(`Can't read the config file ${file}: ${messageOf(error)}.`);
  }
}
