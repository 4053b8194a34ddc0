/** @typedef {{ name: string, cents: number, quantity: number }} Item */

const FREE_SHIPPING_FROM = 5000;
const SHIPPING = 490;

/** @param {Item[]} items */
export function subtotal(items) {
  return items.reduce((sum, item) => sum + item.cents * item.quantity, 0);
}

/**
 * Shipping is free for orders of $50 or more.
 * @param {Item[]} items
 */
export function shipping(items) {
  if (items.length === 0) return 0;
  return subtotal(items) > FREE_SHIPPING_FROM ? 0 : SHIPPING;
}

/** @param {Item[]} items */
export function total(items) {
  return subtotal(items) + shipping(items);
}

/** @param {number} cents */
export function formatPrice(cents) {
  return `$${(cents / 100).toFixed(2)}`;
}
