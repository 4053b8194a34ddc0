import { expect, test, vi } from 'vitest';
import { CLAIMED, DECLINED, HandlerChain } from './handler-chain.ts';

const note = (method, params) => ({ kind: 'notification', method, params });
const request = (method) => ({ kind: 'request', id: 1, method, respond: vi.fn(), fail: vi.fn() });

test("tries the caller's handlers, then the added ones, then the fallback, until one claims", () => {
  const tried = [];
  const handler = (name) => (message) => {
    tried.push(name);
    return message.method === name ? CLAIMED : DECLINED;
  };
  const chain = new HandlerChain({
    handlers: [handler('first'), handler('second')],
    fallback: handler('fallback'),
    onDropped() {},
  });
  const session = new AbortController();
  chain.add(handler('session'), session.signal);

  chain.dispatch(note('fallback'));
  expect(tried.splice(0)).toEqual(['first', 'second', 'session', 'fallback']);
  chain.dispatch(note('second'));
  expect(tried.splice(0)).toEqual(['first', 'second']);
  session.abort();
  chain.dispatch(note('session'));
  expect(tried).toEqual(['first', 'second', 'fallback']);
});

test('a handler that declines can change the message for those after it, and does so once across a retry', () => {
  const seen = [];
  const addOne = (message) => ({ claimed: false, retry: true, message: { ...message, params: message.params + 1 } });
  const chain = new HandlerChain({ handlers: [addOne], onDropped() {} });
  chain.dispatch(note('count', 1));
  chain.add(({ params }) => seen.push(params) && CLAIMED);
  expect(seen).toEqual([2]);
});

test('an unclaimed request gets -32601, and an unclaimed notification is dropped', () => {
  const onDropped = vi.fn();
  const chain = new HandlerChain({ onDropped });
  const unknown = request('_vendor/ping');
  chain.dispatch(unknown);
  chain.dispatch(note('_vendor/note'));
  expect(unknown.fail).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ code: -32601 }));
  expect(onDropped).toHaveBeenCalledExactlyOnceWith(note('_vendor/note'), undefined);
});

test('no more than 10,000 messages are held', () => {
  const chain = new HandlerChain({ fallback: () => ({ claimed: false, retry: true }), onDropped() {} });
  for (let held = 1; held < 10_000; held++) chain.dispatch(note('early'));
  const [last, oneTooMany] = [request('a'), request('b')];
  chain.dispatch(last);
  chain.dispatch(oneTooMany);
  expect(last.fail).not.toHaveBeenCalled();
  expect(oneTooMany.fail).toHaveBeenCalledOnce();
});
