import { X509Certificate } from 'node:crypto';
import { readFileSync, unwatchFile, watchFile } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { messageOf, UserError } from '../platform/errors.ts';
import { log } from '../platform/log.ts';

/** By polling, since renewals replace links and whole folders. */
const POLL_MS = 2_000;

export interface KeyPair {
  cert: Buffer;
  key: Buffer;
}

/** The bridge's own TLS certificate, which may be renewed while it runs. */
export class Certificate {
  pair: KeyPair;
  readonly #files: [cert: string, key: string];

  constructor(certFile: string, keyFile: string) {
    this.#files = [certFile, keyFile];
    this.pair = this.#read();
  }

  covers(hostname: string): boolean {
    return new X509Certificate(this.pair.cert).checkHost(hostname) !== undefined;
  }

  watch(onRenewed: (pair: KeyPair) => void, signal: AbortSignal): void {
    const reload = (): void => {
      try {
        this.pair = this.#read();
        onRenewed(this.pair);
      } catch (error) {
        log.warn(`${messageOf(error)} The earlier certificate stays in use.`);
      }
    };
    for (const file of this.#files) {
      watchFile(file, { interval: POLL_MS, persistent: false }, reload);
      signal.addEventListener('abort', () => unwatchFile(file, reload));
    }
  }

  #read(): KeyPair {
    const [certFile, keyFile] = this.#files;
    try {
      const pair = { cert: readFileSync(certFile), key: readFileSync(keyFile) };
      createSecureContext(pair);
      new X509Certificate(pair.cert);
      return pair;
    } catch (error) {
      throw new UserError(
        `Can't use ${certFile} and ${keyFile} as a PEM certificate and its key: ${messageOf(error)}.`,
      );
    }
  }
}
