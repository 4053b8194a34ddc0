import { randomBytes } from 'node:crypto';
import { editing, newSandbox, SlowLink, SocketReview, startSession } from '@flybridge/driver/vitest';
import { expect, onTestFinished, test } from 'vitest';

test('a large file’s diff is small, and while all of its lines load, other answers pass them', async () => {
  const sandbox = newSandbox();
  const text = `${randomBytes(600_000).toString('base64').replace(/.{60}/g, '$&😀\n')}\n`;
  sandbox.commit({ 'large.txt': text });
  const scenario = { on: { edit: editing("sed -i '5000s/^/CHANGED/' large.txt", 'large.txt') } };
  const { session: direct } = await startSession({ scenario }, sandbox);
  await direct.turn('edit');
  const [{ path, before, after }] = await new SocketReview(direct).files();
  const network = new SlowLink({ bitsPerSecond: 8e6, roundTripMs: 20 });
  onTestFinished(() => network.close());
  const session = await direct.again({ link: await network.linkTo(sandbox.link) });

  const abridged = await session.request('changes.compare', { path, before, after, abridge: 'all' });
  expect([abridged.hunks, abridged.after.text.includes('CHANGED')]).toEqual([
    [{ before: [4_999, 5_000], after: [4_999, 5_000] }],
    true,
  ]);
  expect(network.received).toBeLessThan(30_000);

  const whole = session.request('changes.compare', { path, before, after });
  await expect.poll(() => session.client.received.some(({ type }) => type === 'piece')).toBe(true);
  expect(await Promise.race([whole, session.client.request('bridge.ping', {}).then(() => 'passed')])).toBe('passed');
  expect((await whole).before.text).toBe(text);
  expect((await whole).after.text).toBe(sandbox.read('large.txt'));
});
