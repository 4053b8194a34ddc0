import { expect, test } from 'vitest';
import { splitPairs } from './secrets.ts';

test('pasted lines are split into names and values, unless one of them is no pair', () => {
  expect(splitPairs('variable', '# Keys\r\nexport A="1 1"\r\nB = c=d\r\n')).toEqual([
    { name: 'A', value: '1 1' },
    { name: 'B', value: 'c=d' },
  ]);
  expect(splitPairs('header', 'Authorization: Bearer a=')).toEqual([{ name: 'Authorization', value: 'Bearer a=' }]);
  expect(splitPairs('variable', 'A=1\nand more')).toBeUndefined();
});
