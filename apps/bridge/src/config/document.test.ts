import { expect, test } from 'vitest';
import { ConfigDocument } from './document.ts';

test('a key that is given twice gets a warning, at any depth, since the last hides the first', () => {
  const text = `{"agents": {"gemini": {
    "proxies": [{"use": "ask"}],
    "proxies": [{"use": "ask", "use": "instructions"}, {"use": "ask"}]
  }}}`;
  expect(new ConfigDocument('c.json', text).warnings).toEqual([
    'c.json, line 2, column 5: the key "proxies" is given again below, and only the last counts. Merge them.',
    'c.json, line 3, column 18: the key "use" is given again below, and only the last counts. Merge them.',
  ]);
});
