import type { Locator, Page } from '@playwright/test';

/** How the page model works a page. */
export interface Hand {
  click(target: Locator): Promise<void>;
  /** Replaces the text in a box. */
  fill(box: Locator, text: string): Promise<void>;
}

const INSTANT: Hand = {
  click: (target) => target.click(),
  fill: (box, text) => box.fill(text),
};

/** The pages that are being recorded, and so are worked at a person's pace. */
export const slowHands = new WeakMap<Page, Hand>();

export function handOn(page: Page): Hand {
  return slowHands.get(page) ?? INSTANT;
}
