import { expect, nodeCommand, programs, test } from '@flybridge/driver';

const LOAD = { agent: nodeCommand(programs.loadAgent) };

/** The numbers of the modules whose rows are in the document, in order. */
async function modulesShown(app) {
  const text = await app.log.textContent();
  return [...text.matchAll(/Looking at module (\d+)/g)].map((match) => Number(match[1]));
}

for (const load of ['stream 20000', 'tools 5000']) {
  test(`${load} ends on screen, with only a window of it in the document`, async ({ app, open, page }) => {
    await open(LOAD);
    await app.turn(load);
    for (const _ of ['live', 'reloaded']) {
      await expect(app.log.getByText('END-OF-STREAM 1')).toBeInViewport();
      expect(await page.locator('*').count()).toBeLessThan(5000);
      await page.reload();
    }
  });
}

test('the reader can page to the start and back, with no gap', async ({ app, open, page }) => {
  await open(LOAD);
  await app.turn('tools 600');
  await page.reload();
  await expect(app.log.getByText('END-OF-STREAM 1')).toBeInViewport();
  const scrollUntil = (top, text) =>
    expect
      .poll(
        async () => {
          await app.log.evaluate((log, value) => log.scrollTo({ top: value }), top);
          const shown = await modulesShown(app);
          expect(shown).toEqual(shown.map((_, index) => shown[0] + index));
          return app.log.getByText(text, { exact: true }).count();
        },
        { intervals: [100] },
      )
      .toBe(1);
  await scrollUntil(0, 'Looking at module 1 next.');
  await scrollUntil(1e9, 'END-OF-STREAM 1');
  await scrollUntil(0, 'Looking at module 1 next.');
  await app.button('Jump to latest').click();
  await expect(app.log.getByText('END-OF-STREAM 1')).toBeInViewport();
  await expect(app.button('Jump to latest')).toBeHidden();
});

for (const [name, more] of [
  ['a message grows', [{ repeat: 40, steps: [{ say: 'More text.\n\n' }, { sleep: 10 }] }]],
  [
    'thousands of entries arrive',
    [
      {
        repeat: 1500,
        steps: [
          { say: 'More text. '.repeat(60) },
          { update: { sessionUpdate: 'agent_thought_chunk', content: { type: 'text', text: 'Hm' } } },
        ],
      },
    ],
  ],
]) {
  test(`a reader who has scrolled up stays put while ${name}`, async ({ app, open, page, sandbox }) => {
    const start = Array.from({ length: 80 }, (_, line) => `Paragraph ${line}.\n\n`).join('');
    await open({ scenario: { on: { go: [{ say: start }, { untilFile: '$CWD/more' }, ...more, { say: 'The end' }] } } });
    await app.prompt('go');
    await expect(app.log.getByText('Paragraph 79.')).toBeInViewport();
    const marker = app.log.getByText('Paragraph 55.');
    const top = async () => (await marker.boundingBox()).y;
    const before = await top();
    await app.log.hover();
    await page.mouse.wheel(0, -500);
    await expect.poll(top).toBe(before + 500);
    sandbox.write('more');
    await app.expectState('idle');
    expect(await top()).toBe(before + 500);
    await app.button('Jump to latest').click();
    await expect(app.log.getByText('The end')).toBeInViewport();
  });
}

test('Home and End reach the ends of the whole session, not of what is loaded', async ({ app, open }) => {
  await open(LOAD);
  await app.turn('tools 1000');
  await app.log.press('Home');
  await expect(app.log.getByText('Looking at module 1 next.')).toBeInViewport();
  await app.log.press('End');
  await expect(app.log.getByText('END-OF-STREAM 1')).toBeInViewport();
});
