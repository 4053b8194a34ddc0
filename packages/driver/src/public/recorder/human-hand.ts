import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator, Page } from '@playwright/test';
import type { Hand } from '../hand.ts';
import type { Point } from './cursor.ts';

/** A move takes this long at least, and longer with its distance, as a hand's does. */
const MOVE_MS = 250;
const MOVE_MS_A_PIXEL = 0.45;
/** One move of the mouse for each frame of the screen. */
const STEP_MS = 16;
/** The viewer sees what is about to be clicked, or has been typed, before the page changes. */
const DWELL_MS = 250;
/** The pauses between keys, in turn: a quick typist's, uneven, and the same in every recording. */
const KEY_MS = [45, 70, 35, 55, 90, 40, 60];
/** Nobody would watch more being typed, so the rest is pasted. */
const MAX_TYPED_CHARACTERS = 200;

/** Points and types at a pace that a viewer can follow. */
export class HumanHand implements Hand {
  at: Point;
  readonly #page: Page;

  constructor(page: Page, at: Point) {
    this.#page = page;
    this.at = at;
  }

  async moveTo(target: Locator): Promise<void> {
    await target.scrollIntoViewIfNeeded();
    const box = await target.boundingBox();
    if (!box) throw new Error(`Can't point at ${target}, which is not on screen.`);
    const [from, to] = [this.at, { x: box.x + box.width / 2, y: box.y + box.height / 2 }];
    const duration = MOVE_MS + MOVE_MS_A_PIXEL * Math.hypot(to.x - from.x, to.y - from.y);
    const start = performance.now();
    // By the clock, so that a busy machine gives fewer steps and no slower a move.
    for (let progress = 0; progress < 1; ) {
      const step = sleep(STEP_MS);
      progress = Math.min(1, (performance.now() - start) / duration);
      const eased = (1 - Math.cos(Math.PI * progress)) / 2;
      this.at = { x: from.x + (to.x - from.x) * eased, y: from.y + (to.y - from.y) * eased };
      await Promise.all([this.#page.mouse.move(this.at.x, this.at.y), step]);
    }
  }

  async click(target: Locator): Promise<void> {
    await this.moveTo(target);
    await sleep(DWELL_MS);
    await target.click();
  }

  async fill(box: Locator, text: string): Promise<void> {
    await this.click(box);
    await box.clear();
    await this.type(text);
  }

  /** Types into whatever has the focus. */
  async type(text: string): Promise<void> {
    const { keyboard } = this.#page;
    const characters = [...text];
    for (const [index, character] of characters.slice(0, MAX_TYPED_CHARACTERS).entries()) {
      // As keys, these two would send the text and leave the box.
      const typed = /[\n\t]/.test(character) ? keyboard.insertText(character) : keyboard.type(character);
      await Promise.all([typed, sleep(KEY_MS[index % KEY_MS.length])]);
    }
    if (characters.length > MAX_TYPED_CHARACTERS)
      await keyboard.insertText(characters.slice(MAX_TYPED_CHARACTERS).join(''));
    await sleep(DWELL_MS);
  }
}
