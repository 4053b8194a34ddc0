import { formatPrice, total } from './cart.js';

/** @param {number} quantity */
const mugs = (quantity) => [{ name: 'Mug', cents: 1250, quantity }];

const cases = [
  { name: 'an empty cart costs nothing', items: [], expected: '$0.00' },
  { name: 'a small order pays for shipping', items: mugs(1), expected: '$17.40' },
  { name: 'an order of exactly $50 ships free', items: mugs(4), expected: '$50.00' },
  { name: 'a large order ships free', items: mugs(8), expected: '$100.00' },
];

let failures = 0;
for (const { name, items, expected } of cases) {
  const actual = formatPrice(total(items));
  if (actual === expected) {
    console.log(`\x1b[32m✓\x1b[0m ${name}`);
  } else {
    failures++;
    console.log(`\x1b[31m✗ ${name}\x1b[0m: expected ${expected}, got ${actual}`);
  }
}
console.log(`${cases.length - failures} of ${cases.length} tests pass`);
process.exitCode = failures > 0 ? 1 : 0;
