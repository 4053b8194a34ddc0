import { editing, newSandbox, SocketSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('a reviewer shares the author’s worktree, its findings are handed out once, and deleting it loses no work', async () => {
  const sandbox = newSandbox();
  sandbox.commit({ a: 'old\n' });
  const on = { go: editing('echo new > a', 'a'), 'session/prompt': [{ say: 'a:1: Too short.\na:7: Past the end.' }] };
  await sandbox.start({ scenario: { on } });
  const author = await SocketSession.inWorktree(sandbox);
  const { agentId, folder } = (await author.turn('go')).session;
  await expect(author.request('opinion.ask', { agentId, view: 'branch' })).rejects.toThrow(/no changes to review/);
  await author.request('opinion.ask', { agentId, view: 'uncommitted' });
  const reviewerId = (await author.until(({ session }) => session.opinion)).session.opinion.sessionId;
  const reviewer = await SocketSession.attach(sandbox, reviewerId);
  await reviewer.until(({ session }) => session.lastOutcome);
  expect(reviewer.view.session.folder).toBe(folder);

  const take = (again) => author.request('opinion.take', { reviewerId, again });
  const findings = [
    { path: 'a', lines: [1, 1], code: 'new', comment: 'Too short.' },
    { path: 'a', code: '', comment: 'Past the end.' },
  ];
  expect([await take(false), await take(false), await take(true)]).toEqual([findings, [], findings]);
  await reviewer.request('session.delete', {});
  expect([sandbox.shell('cat a', folder), (await author.request('worktree.status', {})).pending.files]).toEqual([
    'new\n',
    1,
  ]);
});

test('a review that is starting, or was stopped, does not count as one without findings', async () => {
  const sandbox = newSandbox();
  const on = {
    go: editing('echo new > a', 'a'),
    more: [{ say: 'a:1: Short.' }],
    'session/prompt': [{ until: 'cancel' }],
  };
  await sandbox.start({ scenario: { on } });
  const author = await SocketSession.draft(sandbox);
  const { agentId } = (await author.turn('go')).session;
  await author.request('opinion.ask', { agentId, view: 'session' });
  const reviewerId = (await author.until(({ session }) => session.opinion)).session.opinion.sessionId;
  const take = () => author.request('opinion.take', { reviewerId, again: false });
  expect(await take()).toBeNull();
  const reviewer = await SocketSession.attach(sandbox, reviewerId);
  await expect.poll(() => sandbox.prompts(), { timeout: 20_000 }).toHaveLength(2);
  await reviewer.cancel();
  await reviewer.untilStatus('idle');
  expect(await take()).toBeNull();
  await reviewer.turn('more');
  expect(await take()).toMatchObject([{ path: 'a', comment: 'Short.' }]);
});
