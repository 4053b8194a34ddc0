import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { launchOptions } from '@flybridge/driver';
import { WebSocket } from 'ws';
import { makeProbe } from './probe.ts';

/** Chromium over plain CDP. Playwright copies every socket frame for its network events, which would inflate timings. */

export interface Tab {
  send<Result = unknown>(method: string, params?: object): Promise<Result>;
  /** Runs a function in the page, and awaits its value. It can use nothing from around it but `probe`. */
  call<Args extends unknown[], Value>(run: (...args: Args) => Value, ...args: Args): Promise<Awaited<Value>>;
  evaluate<Value>(expression: string): Promise<Value>;
  /** Presses a key, by its name: a letter, `Enter`, or `Ctrl+C`. */
  press(key: string): Promise<unknown>;
  reload(): Promise<void>;
  close(): Promise<unknown>;
}

export interface Browser {
  version: string;
  /** Opens a URL in a context of its own, with an empty cache. */
  open(url: string): Promise<Tab>;
  close(): Promise<void>;
}

const KEYS: Record<string, object> = {
  Enter: { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 13 },
  'Ctrl+C': { type: 'rawKeyDown', key: 'c', code: 'KeyC', windowsVirtualKeyCode: 67, modifiers: 2 },
};

export async function launchBrowser(): Promise<Browser> {
  const profile = mkdtempSync(join(tmpdir(), 'flybridge-bench-'));
  const flags = [
    '--headless',
    '--disable-gpu',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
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
      throw new Error(`${method}: ${error?.message ?? result.exceptionDetails.exception?.description}`);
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
      await send('Performance.enable', {}, sessionId);
      await send('Emulation.setFocusEmulationEnabled', { enabled: true }, sessionId);
      // tsx wraps each named function in a call of `__name`.
      const source = `globalThis.__name = (named) => named; globalThis.probe = (${makeProbe})();`;
      await send('Page.addScriptToEvaluateOnNewDocument', { source }, sessionId);
      await Promise.all([once(messages, 'Page.loadEventFired'), send('Page.navigate', { url }, sessionId)]);
      const evaluate = async <Value>(expression: string): Promise<Value> => {
        const params = { expression, awaitPromise: true, returnByValue: true };
        return (await send<{ result: { value: Value } }>('Runtime.evaluate', params, sessionId)).result.value;
      };
      return {
        send: (method, params) => send(method, params, sessionId),
        evaluate,
        call: (run, ...args) => evaluate(`(${run})(...${JSON.stringify(args)})`),
        press(key) {
          const down = KEYS[key] ?? { type: 'keyDown', key, text: key };
          return Promise.all(
            [down, { ...down, type: 'keyUp' }].map((event) => send('Input.dispatchKeyEvent', event, sessionId)),
          );
        },
        async reload() {
          await Promise.all([once(messages, 'Page.frameNavigated'), send('Page.reload', {}, sessionId)]);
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
