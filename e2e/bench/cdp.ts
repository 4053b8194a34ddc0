import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { launchOptions } from '@flybridge/driver';
import { WebSocket } from 'ws';

/** Chromium over plain CDP. Playwright copies every socket frame for its network events, which would inflate timings. */

export interface Tab {
  send<Result = unknown>(method: string, params?: object): Promise<Result>;
  /** Evaluates an expression in the page, and awaits its value. */
  evaluate<Value>(expression: string): Promise<Value>;
  close(): Promise<unknown>;
}

export interface Browser {
  version: string;
  /** Opens a URL in a context of its own, with an empty cache. */
  open(url: string): Promise<Tab>;
  close(): Promise<void>;
}

export async function launchBrowser(): Promise<Browser> {
  const profile = mkdtempSync(join(tmpdir(), 'flybridge-bench-'));
  const flags = [
    '--headless',
    '--disable-gpu',
    '--no-first-run',
    '--remote-debugging-port=0',
    `--user-data-dir=${profile}`,
  ];
  // Chromium refuses to start as root with its sandbox on.
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  const child = spawn(launchOptions.executablePath ?? 'chromium', [...flags, ...(launchOptions.args ?? [])], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const endpoint = await new Promise<string>((resolve, reject) => {
    createInterface({ input: child.stderr }).on(
      'line',
      (line) => line.includes('ws://') && resolve(line.slice(line.indexOf('ws://'))),
    );
    child.on('exit', () => reject(new Error('Chromium did not start')));
  });
  const socket = new WebSocket(endpoint);
  const messages = new EventEmitter();
  socket.on('message', (data) => {
    const message = JSON.parse(String(data));
    messages.emit(String(message.id ?? message.method), message);
  });
  await once(socket, 'open');

  let lastId = 0;
  async function send<Result>(method: string, params?: object, sessionId?: string): Promise<Result> {
    socket.send(JSON.stringify({ id: ++lastId, method, params, sessionId }));
    const [{ result, error }] = await once(messages, String(lastId));
    if (error || result.exceptionDetails)
      throw new Error(`${method}: ${JSON.stringify(error ?? result.exceptionDetails)}`);
    return result;
  }

  return {
    version: (await send<{ product: string }>('Browser.getVersion')).product,
    async open(url) {
      const context = await send<object>('Target.createBrowserContext');
      const target = await send<object>('Target.createTarget', { url: 'about:blank', ...context });
      const { sessionId } = await send<{ sessionId: string }>('Target.attachToTarget', { ...target, flatten: true });
      await send(
        'Emulation.setDeviceMetricsOverride',
        { width: 1440, height: 900, deviceScaleFactor: 1, mobile: false },
        sessionId,
      );
      await send('Page.enable', {}, sessionId);
      await Promise.all([once(messages, 'Page.loadEventFired'), send('Page.navigate', { url }, sessionId)]);
      return {
        send: (method, params) => send(method, params, sessionId),
        async evaluate<Value>(expression: string) {
          const params = { expression, awaitPromise: true, returnByValue: true };
          return (await send<{ result: { value: Value } }>('Runtime.evaluate', params, sessionId)).result.value;
        },
        close: () => send('Target.disposeBrowserContext', context),
      };
    },
    async close() {
      socket.send(JSON.stringify({ id: ++lastId, method: 'Browser.close' }));
      await once(child, 'exit');
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
