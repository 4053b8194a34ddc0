import { expect, test } from '@flybridge/driver';

/** Each runs in the page, and puts `<font>` elements in place of the text nodes, as a browser's translator does. */
const TRANSLATORS = {
  'replaces each text node': (texts, translated) => {
    for (const text of texts) text.replaceWith(translated(text.data));
  },
  'joins neighbouring text nodes': (texts, translated) => {
    for (const text of texts) {
      if (text.previousSibling?.nodeName === 'FONT') text.previousSibling.append(text.data.toUpperCase());
      else text.before(translated(text.data));
      text.remove();
    }
  },
};

for (const [name, translator] of Object.entries(TRANSLATORS)) {
  test(`an answer streams on under a translator that ${name}`, async ({ app, open, page, sandbox }) => {
    const pieces = ['One \\* two **bo', 'ld** and', ' more `co', 'de` at last'];
    const go = pieces.flatMap((say, at) => [{ say }, { untilFile: `$CWD/${at}` }]);
    await open({ scenario: { on: { go } } });
    await app.prompt('go');
    const answer = app.log.locator('.markdown');
    const shown = [
      'One * two **bo',
      'One * two bold and',
      'One * two bold and more `co',
      'One * two bold and more code at last',
    ];
    for (const [at, text] of shown.entries()) {
      await expect.poll(async () => (await answer.textContent()).toUpperCase()).toBe(text.toUpperCase());
      await page.evaluate(`{
        const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
        const texts = [];
        while (walker.nextNode())
          if (!walker.currentNode.parentElement.closest('font, textarea, noscript')) texts.push(walker.currentNode);
        (${translator})(texts, (data) => Object.assign(document.createElement('font'), { textContent: data.toUpperCase() }));
      }`);
      await expect(answer).toHaveText(text.toUpperCase());
      sandbox.write(String(at));
    }
    await app.expectState('idle');
    await expect(page.locator('.screen-status')).toHaveText('Ready');
    await app.turn('again');
    await expect(app.log).toContainText('Echo: again');
  });
}
