import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchOptions, repository } from '@flybridge/driver';
import { chromium } from '@playwright/test';

/** `npm run icons`: draws the installed app's icons from the logo. */

/** The system cuts its own shape from these, so the tile fills the square and the mark keeps to the middle. */
const fullBleed = (scale: number): string => `rect { rx: 0 } path { scale: ${scale}; transform-origin: center }`;

const ICONS = {
  'icon-180': { size: 180, style: fullBleed(0.95) },
  'icon-192': { size: 192, style: '' },
  'icon-512': { size: 512, style: '' },
  'icon-maskable': { size: 512, style: fullBleed(0.8) },
  // Android's status bar uses only the outline.
  'icon-badge': { size: 96, style: 'rect { display: none } path { scale: 1.3; transform-origin: center }' },
};

const logo = readFileSync(join(repository, 'apps/web/src/ui/logo.svg'), 'utf8');
const browser = await chromium.launch(launchOptions);
try {
  for (const [name, { size, style }] of Object.entries(ICONS)) {
    const page = await browser.newPage({ viewport: { width: size, height: size } });
    await page.setContent(`<style>body { margin: 0 } svg { display: block } ${style}</style>${logo}`);
    await page.screenshot({ path: join(repository, `apps/web/public/${name}.png`), omitBackground: true });
  }
} finally {
  await browser.close();
}
