import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator, Page } from '@playwright/test';
import { slowHands } from '../hand.ts';
import { until } from '../until.ts';
import { CAPTION_HEIGHT, drawCaption } from './caption.ts';
import { CURSOR_ID, removeCursor, showCursor } from './cursor.ts';
import { encode, formatOf, requireFfmpeg } from './ffmpeg.ts';
import { HumanHand } from './human-hand.ts';
import { type Span, Track } from './track.ts';

/** Subtitles are read at about 20 characters a second. */
const READING_MS_A_CHARACTER = 50;
/** Long enough to see the outcome of the last step. */
const PAUSE_MS = 1_000;

export interface Recording {
  /** Shows a line below the page until the next one. It first lets the viewer finish the previous one. */
  caption(text: string): Promise<void>;
  /** Moves the cursor to an element. */
  point(target: Locator): Promise<void>;
  click(target: Locator): Promise<void>;
  /** Types into whatever has the focus. */
  type(text: string): Promise<void>;
  /** Gives the viewer time to look. Default: a second. */
  pause(milliseconds?: number): Promise<void>;
  /** Runs `steps`. At the end, that part of the recording is also written to `path`. */
  clip(path: string, steps: () => Promise<void>): Promise<void>;
  /** Ends the recording, and writes its files. */
  stop(): Promise<void>;
}

/** Records a page of Chromium to an `.mp4`, `.webm` or `.gif` file, with the ffmpeg on `PATH`. */
export async function record(page: Page, path: string): Promise<Recording> {
  formatOf(path);
  await requireFfmpeg();
  if (page.context().browser()?.browserType().name() !== 'chromium') throw new Error('Recording needs Chromium.');
  if (slowHands.has(page)) throw new Error('This page is being recorded already. For a second file, use clip().');
  // yuv420p needs even sides.
  const [width = 0, height = 0] = await page.evaluate(() => [innerWidth, innerHeight].map((side) => side - (side % 2)));
  const hand = new HumanHand(page, { x: width / 2, y: height * 0.7 });
  const devtools = await page.context().newCDPSession(page);

  // Frames wait on disk, since an encoder that ran beside the page would make it stutter.
  const folder = mkdtempSync(join(tmpdir(), 'flybridge-recording-'));
  const removeFrames = (): void => rmSync(folder, { recursive: true, force: true });
  process.once('exit', removeFrames);
  const [frames, captions] = [new Track(folder, 'frame'), new Track(folder, 'caption')];
  const clips = new Map<string, Span>();
  let readAt = 0;
  let stopped: Promise<void> | undefined;

  const addCursor = (): Promise<void> => page.evaluate(showCursor, { id: CURSOR_ID, ...hand.at });
  // A page that navigates again at once, or closes, needs none.
  const onLoad = (): void => void addCursor().catch(() => {});
  const addCaption = async (text: string): Promise<void> =>
    captions.add(await page.evaluate(drawCaption, { text, width, height: CAPTION_HEIGHT }), Date.now());
  const untilRead = (): Promise<void> => sleep(Math.max(0, readAt - Date.now()));

  const onFrame = (frame: { data: string; sessionId: number; metadata: { timestamp?: number } }): void => {
    devtools.send('Page.screencastFrameAck', { sessionId: frame.sessionId }).catch(() => {});
    frames.add(frame.data, frame.metadata.timestamp ? frame.metadata.timestamp * 1000 : Date.now());
  };
  await addCursor();
  page.on('domcontentloaded', onLoad);
  devtools.on('Page.screencastFrame', onFrame);
  // Playwright's own screencast gives JPEG, whose noise makes a GIF several times as large.
  await devtools.send('Page.startScreencast', { format: 'png' });
  await until(async () => !frames.isEmpty, 'The browser sends no picture of the page');
  slowHands.set(page, hand);
  const from = Date.now();

  const finish = async (): Promise<void> => {
    // On a busy machine the screencast lags, and the outcome must be in the picture.
    const outcome = await page.screenshot({ scale: 'css', caret: 'initial' }).catch(() => undefined);
    if (outcome) frames.add(outcome.toString('base64'), Date.now());
    await Promise.all([untilRead(), sleep(PAUSE_MS)]);
    const whole = { from, to: Date.now() };
    slowHands.delete(page);
    page.off('domcontentloaded', onLoad);
    devtools.off('Page.screencastFrame', onFrame);
    // What was recorded before a page closed is still worth having.
    await Promise.allSettled([devtools.detach(), page.evaluate(removeCursor, CURSOR_ID)]);
    try {
      for (const [file, span] of [[path, whole] as const, ...clips]) {
        const lists = {
          frames: frames.playlist(span),
          captions: captions.isEmpty ? undefined : captions.playlist(span),
        };
        await encode({ ...lists, width, height, seconds: (span.to - span.from) / 1000 }, file);
      }
    } finally {
      process.off('exit', removeFrames);
      removeFrames();
    }
  };

  return {
    async caption(text) {
      await untilRead();
      // The band is there from the start, and empty until now.
      if (captions.isEmpty) await addCaption('');
      await addCaption(text);
      readAt = Date.now() + text.length * READING_MS_A_CHARACTER;
    },
    point: (target) => hand.moveTo(target),
    click: (target) => hand.click(target),
    type: (text) => hand.type(text),
    pause: (milliseconds = PAUSE_MS) => sleep(milliseconds),
    async clip(file, steps) {
      formatOf(file);
      await untilRead();
      const start = Date.now();
      await steps();
      await Promise.all([untilRead(), sleep(PAUSE_MS)]);
      clips.set(file, { from: start, to: Date.now() });
    },
    stop() {
      stopped ??= finish();
      return stopped;
    },
  };
}
