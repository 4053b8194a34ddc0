import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, type Link, type Transport } from '@flybridge/client';
import {
  type BridgeStatus,
  type Method,
  Refusal,
  type Result,
  type RoutedParams,
  SOCKET_PROTOCOL,
} from '@flybridge/protocol';
import { COMMAND_POLICIES } from '@flybridge/protocol/methods';
import { WebSocket } from 'ws';
import { messageOf, UserError } from '../platform/errors.ts';
import { ownRelease } from '../platform/installation.ts';
import { connectLocally } from '../platform/local-socket.ts';
import { DEFAULT_DATA_FOLDER } from '../platform/user-folders.ts';
import { DataFolder } from '../store/data-folder.ts';
import { NotListening, noBridgeOn, runningBridge } from '../store/find-running.ts';
import type { ConnectOptions } from './api.ts';

/** Long enough for a restart, or for a network to come back. */
const OFFLINE_MS = 2 * 60_000;
/** Longer than a supervisor gives a new version to start. */
const TAKE_OVER_MS = 6 * 60_000;

const AWAY_RETRY_MS = 250;

interface Target {
  /** The page's address, and the one to dial. */
  url: string;
  localUrl: string;
  secret: string;
  /** In place of a port. */
  socket?: string;
}

/** A program's socket to a bridge. It comes back by itself after a restart, and `lost` aborts once that is hopeless. */
export class Connection {
  readonly client: Client;
  url = '';
  readonly #options: ConnectOptions;
  readonly #lost = new AbortController();
  #wasOpen = false;
  #offlineSince: number | undefined;

  private constructor(options: ConnectOptions) {
    this.#options = options;
    // Each open request listens.
    setMaxListeners(0, this.#lost.signal);
    const transport: Transport = { connect: (link) => this.#connect(link), signIn: () => undefined, canGoSilent: true };
    this.client = new Client({ transport, policies: COMMAND_POLICIES });
    this.client.socket.listen(({ type }) => type === 'open' && this.request('bridge.use', {}).catch(() => {}));
  }

  static async open(options: ConnectOptions): Promise<Connection> {
    const connection = new Connection(options);
    connection.client.start();
    try {
      await connection.request('bridge.use', {});
      const warning = versionWarning(await connection.request('bridge.status', {}), 'url' in options);
      if (warning) (options.onWarning ?? process.emitWarning)(warning);
    } catch (error) {
      connection.close();
      throw error;
    }
    return connection;
  }

  get lost(): AbortSignal {
    return this.#lost.signal;
  }

  /** Waits for a machine that is away, as it does for the bridge. */
  async request<M extends Method>(method: M, params: RoutedParams<M>, id?: string): Promise<Result<M>> {
    for (;;) {
      try {
        return await this.unlessLost(this.client.socket.request(method, params, id));
      } catch (error) {
        if (!(error instanceof Refusal && error.code === 'away')) throw error;
        await this.unlessLost(sleep(AWAY_RETRY_MS));
      }
    }
  }

  unlessLost<T>(work: Promise<T>): Promise<T> {
    const { lost } = this;
    return new Promise((resolve, reject) => {
      const fail = (): void => reject(lost.reason);
      if (lost.aborted) fail();
      lost.addEventListener('abort', fail);
      work.then(resolve, reject).finally(() => lost.removeEventListener('abort', fail));
    });
  }

  close(reason: unknown = new UserError('The connection to the bridge has been closed.')): void {
    this.client.socket.close();
    this.#lost.abort(reason);
  }

  async #connect(link: Link): Promise<undefined> {
    try {
      const target = await this.#target();
      if (link.signal.aborted) return;
      this.url = target.url;
      const problem = await this.#dial(target, link);
      this.#offlineSince ??= Date.now();
      if (!this.#wasOpen || Date.now() > this.#offlineSince + OFFLINE_MS)
        throw new UserError(`The bridge at ${target.localUrl} does not answer: ${problem}.`);
    } catch (error) {
      const mayStillStart = error instanceof NotListening && Date.now() < (this.#offlineSince ?? 0) + TAKE_OVER_MS;
      if (!link.signal.aborted && !mayStillStart) this.close(error);
    }
  }

  /** It is looked up for each attempt, so that the secret goes only to a process that holds the data folder. */
  async #target(): Promise<Target> {
    const options = this.#options;
    if ('url' in options) {
      const url = new URL(options.url);
      const page = url.origin + url.pathname.replace(/\/*$/, '/');
      return { url: page, localUrl: page, secret: options.token };
    }
    const data = new DataFolder(options.dataDir ?? DEFAULT_DATA_FOLDER);
    const found = await runningBridge(data);
    if (!found) throw this.#wasOpen ? new UserError('The bridge has stopped.') : noBridgeOn(data);
    if (found.pid === undefined)
      throw new UserError(
        `The bridge at ${found.url} is of an earlier version, which takes no programs. End it, and start it again.`,
      );
    return found;
  }

  /** Resolves with the reason when the socket has closed. Rejects if the bridge has refused it. */
  #dial({ localUrl, secret, socket: path }: Target, { onOpen, onMessage, signal }: Link): Promise<string> {
    const headers = { Authorization: `Bearer ${secret}` };
    const socket = new WebSocket(new URL('api/socket', localUrl), SOCKET_PROTOCOL, {
      headers,
      ...(path && { createConnection: () => connectLocally(path) }),
    });
    let problem = 'the connection was closed';
    signal.addEventListener('abort', () => socket.terminate());
    return new Promise((resolve, reject) => {
      socket.on('open', () => {
        this.#wasOpen = true;
        this.#offlineSince = undefined;
        onOpen((message) => socket.send(message));
      });
      socket.on('message', (data: Buffer, isBinary) => onMessage(isBinary ? data : data.toString()));
      socket.on('unexpected-response', (_, { statusCode }) => {
        if (statusCode === 401)
          reject(new UserError('The bridge refuses the token. It is wrong, has expired, or has been revoked.'));
        else resolve(`HTTP status ${statusCode}`);
        socket.terminate();
      });
      socket.on('error', (error) => {
        problem = messageOf(error);
      });
      socket.on('close', () => resolve(problem));
    });
  }
}

/** Only on one machine are two builds of a version told apart. */
function versionWarning(bridge: BridgeStatus, isRemote: boolean): string | undefined {
  const own = ownRelease();
  if (isRemote ? bridge.version === own.version : bridge.build === own.build) return undefined;
  const what =
    bridge.version === own.version
      ? `another build of Flybridge ${own.version} than this client`
      : `Flybridge ${bridge.version}, and this client is ${own.version}`;
  const advice = bridge.mode === 'plain' ? 'Start it again' : 'Run `flybridge restart`';
  return `The bridge runs ${what}.${isRemote ? '' : ` ${advice} to have the installed one take over.`}`;
}
