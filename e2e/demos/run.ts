import { statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { launchOptions, repository } from '@flybridge/driver';
import { chromium } from '@playwright/test';
import { takeScreenshots } from './screenshots.ts';
import { recordTour } from './tour.ts';

/** `npm run demo [-- tour | screenshots]`: makes the README's media, and the whole tour as a video. */

const PARTS = ['tour', 'screenshots'];
const MEDIA = join(repository, 'docs/media');
const ANIMATION = join(MEDIA, 'tour.gif');
const VIDEO = join(repository, 'build/demo/tour.mp4');

const parts = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
const unknown = parts.find((part) => !PARTS.includes(part));
if (unknown) {
  console.error(`The demo has no part named ${unknown}, only ${PARTS.join(' and ')}.`);
  process.exit(1);
}

function report(paths: string[]): void {
  for (const path of paths) console.log(`${relative(repository, path)}  ${Math.round(statSync(path).size / 1000)} kB`);
}

const browser = await chromium.launch(launchOptions);
try {
  if (parts.includes('tour')) {
    console.error('Recording the tour…');
    await recordTour(browser, VIDEO, ANIMATION);
    report([VIDEO, ANIMATION]);
  }
  if (parts.includes('screenshots')) report(await takeScreenshots(browser, MEDIA));
} finally {
  await browser.close();
}
