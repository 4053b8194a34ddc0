import { dirname } from 'node:path';
import { FlybridgePage, startBridge } from '@flybridge/driver/public';
import type { Browser, BrowserContextOptions } from '@playwright/test';

/** It becomes the session's title, and is short enough not to be cut off. */
export const TASK = 'Fix the failing test.';

/** Plays a scene on a bridge of its own with the demo agent, where nothing of this machine's user can be seen. */
export async function onStage(
  browser: Browser,
  screen: BrowserContextOptions,
  scene: (app: FlybridgePage) => Promise<void>,
): Promise<void> {
  const PATH = process.platform === 'win32' ? process.env.PATH : `/usr/bin:/bin:${dirname(process.execPath)}`;
  const bridge = await startBridge({ agent: 'demo', scratchHome: true, env: { PATH, SHELL: '/bin/sh', PS1: '$ ' } });
  try {
    const app = new FlybridgePage(await browser.newPage({ locale: 'en-US', ...screen }));
    await app.open(bridge.link);
    await scene(app);
    await app.page.close();
  } finally {
    await bridge.close();
  }
}
