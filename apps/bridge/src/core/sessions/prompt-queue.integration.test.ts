import { fetchSignedIn, needsSignIn, newId, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const LONG = 'long '.repeat(10_000);

/** A session in a turn that takes `steps`, once the test calls `finish`, or that ends when it is cancelled. */
async function inTurn(steps = [{ untilFile: '$CWD/finish' }], scenario = {}) {
  const { session, sandbox } = await startSession({ scenario: { ...scenario, on: { go: steps } } });
  await session.prompt('go');
  await expect.poll(() => sandbox.prompts()).toEqual(['go']);
  const drained = () => session.until(({ session: { queue, phase } }) => queue.length === 0 && phase.name === 'idle');
  return { session, sandbox, finish: () => sandbox.write('finish'), drained };
}
const previews = ({ view }) => view.session.queue.map(({ preview }) => preview);

test('prompts wait in the order in which they were sent, and go one by one with no page open', async () => {
  const { session, sandbox, finish } = await inTurn();
  const { blobId } = await (await fetchSignedIn(sandbox.link, 'api/blobs', { method: 'POST', body: 'notes' })).json();
  const uploads = [{ blobId, name: 'notes.txt', mimeType: 'text/plain' }];
  await Promise.all([
    session.request('session.prompt', { text: 'one', uploads }),
    session.enqueue(LONG),
    session.enqueue('three'),
  ]);
  expect(previews(await session.again(sandbox))).toEqual(['one', LONG.slice(0, 300), 'three']);
  expect(session.lines).toEqual(['go']);
  session.client.socket.terminate();
  finish();
  await expect.poll(() => sandbox.prompts()).toEqual(['go', 'one', LONG, 'three']);
  expect(sandbox.sent('session/prompt')[1].params.prompt[1]).toMatchObject({ name: 'notes.txt' });
});

test('they can be edited, reordered and removed', async () => {
  const { session, sandbox, finish, drained } = await inTurn();
  sandbox.write('a.ts');
  const [one, two, three, four] = await Promise.all(
    ['one', LONG, 'three', 'four'].map((text) => session.enqueue(text)),
  );
  const { text, revision } = await session.request('queue.edit', { promptId: two });
  expect(text).toBe(LONG);
  await session.request('queue.save', { promptId: two, edit: { revision, text: 'see @a.ts', mentions: ['a.ts'] } });
  await expect(session.request('queue.save', { promptId: two, edit: { revision, text: 'late' } })).rejects.toThrow(
    /another page/,
  );
  await session.request('queue.move', { promptId: four, before: two });
  await session.request('queue.move', { promptId: one, before: null });
  await session.request('queue.remove', { promptId: three });
  expect(previews(session)).toEqual(['four', 'see @a.ts', 'one']);
  finish();
  await drained();
  expect(sandbox.prompts()).toEqual(['go', 'four', 'see @a.ts', 'one']);
  expect(sandbox.sent('session/prompt')[2].params.prompt[1]).toMatchObject({ type: 'resource_link', name: 'a.ts' });
  await expect(session.request('queue.edit', { promptId: one })).rejects.toThrow(/already been sent/);
});

test('one that is being edited is not sent until the edit ends', async () => {
  const { session, sandbox, finish, drained } = await inTurn();
  const [promptId] = await Promise.all([session.enqueue('half'), session.enqueue('two')]);
  await session.request('queue.edit', { promptId });
  finish();
  await session.untilStatus('idle');
  expect(previews(session)).toEqual(['half', 'two']);
  await session.request('queue.save', { promptId, edit: { revision: 0, text: 'whole' } });
  await drained();
  expect(sandbox.prompts()).toEqual(['go', 'whole', 'two']);
});

test('"send now" cancels the turn, sends that prompt once it has ended, and the rest follow', async () => {
  const { session, sandbox, drained } = await inTurn([{ until: 'cancel' }, { say: 'Stopping' }]);
  const [, promptId] = await Promise.all([session.enqueue('one'), session.enqueue('urgent')]);
  await session.request('queue.sendNow', { promptId, lastPromptId: session.view.session.lastPromptId });
  await drained();
  expect(session.lines).toEqual(['go', 'Stopping', 'Stopped.', 'urgent', 'Echo: urgent', 'one', 'Echo: one']);
  expect(sandbox.sent('session/cancel')).toHaveLength(1);
});

test('a "send now" that was meant for an earlier turn stops nothing', async () => {
  const { session, sandbox, drained, finish } = await inTurn([{ untilFile: '$CWD/finish' }]);
  const [, promptId] = await Promise.all([session.enqueue('one'), session.enqueue('urgent')]);
  await session.request('queue.sendNow', { promptId, lastPromptId: 'anearlierprompt' });
  finish();
  await drained();
  expect([sandbox.prompts(), sandbox.sent('session/cancel')]).toEqual([['go', 'urgent', 'one'], []]);
});

test('if the agent ignores the cancel, that prompt goes after a forced restart', async () => {
  const initialize = { agentCapabilities: { loadSession: true } };
  const { session, sandbox, drained } = await inTurn([{ until: 'forever' }], { initialize, stubborn: true });
  await session.request('queue.sendNow', {
    promptId: await session.enqueue('urgent'),
    lastPromptId: session.view.session.lastPromptId,
  });
  await session.restart();
  await drained();
  expect(session.lines).toEqual(['go', expect.stringContaining('was restarted'), 'urgent', 'Echo: urgent']);
  expect(sandbox.liveProcesses()).toHaveLength(1);
});

test.each([
  ['Stop', [{ until: 'cancel' }], ({ session }) => session.cancel()],
  ['a refusal', [{ untilFile: '$CWD/finish' }, { reply: { stopReason: 'refusal' } }], ({ finish }) => finish()],
  ['an error', [{ untilFile: '$CWD/finish' }, { error: { code: -32603, message: 'No' } }], ({ finish }) => finish()],
  ['a crash', [{ untilFile: '$CWD/finish' }, { exit: 1 }], ({ finish }) => finish()],
  ['a restart', [{ until: 'forever' }], ({ session }) => session.restart()],
  ['closing the agent', [{ until: 'forever' }], ({ session }) => session.request('session.close', {})],
  ['a shutdown', [{ until: 'forever' }], ({ sandbox }) => sandbox.restart()],
  ['kill -9', [{ until: 'forever' }], ({ sandbox }) => sandbox.restart('SIGKILL')],
])('after %s they are held until the user resumes', async (_, steps, interrupt) => {
  const turn = await inTurn(steps);
  const { sandbox } = turn;
  await Promise.all([turn.session.enqueue('one'), turn.session.enqueue(LONG)]);
  await interrupt(turn);
  const session = await turn.session.again(sandbox);
  await session.untilStatus('idle', 'failed', 'stopped');
  expect(session.view.session).toMatchObject({ queueHeld: true, queue: [{ preview: 'one' }, {}] });
  await session.turn('ahead');
  expect(sandbox.prompts()).toEqual(['go', 'ahead']);
  await session.request('queue.resume', {});
  await expect.poll(() => sandbox.prompts()).toEqual(['go', 'ahead', 'one', LONG]);
});

test('a prompt that is typed while the turn is stopping follows it, ahead of those that are held', async () => {
  const { session, sandbox, finish } = await inTurn();
  await session.enqueue('held');
  await session.cancel();
  await session.enqueue('instead');
  finish();
  await session.until(() => session.lines.includes('Echo: instead'));
  await session.untilStatus('idle');
  expect([sandbox.prompts(), previews(session)]).toEqual([['go', 'instead'], ['held']]);
});

test('a resend after a crash acts once, whether its prompt was sent, is queued or was removed', async () => {
  const { session, sandbox } = await startSession({ scenario: { on: { go: [{ until: 'forever' }] } } });
  const [sent, queued, removed] = [newId(), newId(), newId()];
  await session.prompt('sent', sent);
  await session.untilStatus('idle');
  await session.prompt('go');
  await Promise.all([session.enqueue('queued', queued), session.enqueue('removed', removed)]);
  await session.request('queue.remove', { promptId: removed });
  await sandbox.restart('SIGKILL');
  const later = await session.again(sandbox);
  for (const id of [sent, queued, removed]) await later.enqueue('again', id);
  expect(later.lines).not.toContain('again');
  expect(previews(later)).toEqual(['queued']);
});

test('past its limit the queue refuses, and keeps what it has', async () => {
  const { session } = await inTurn();
  await Promise.all(Array.from({ length: 50 }, (_, at) => session.enqueue(`${at}`)));
  await expect(session.enqueue('one more')).rejects.toThrow('At most 50 messages can wait');
  expect(previews(session)).toEqual(Array.from({ length: 50 }, (_, at) => `${at}`));
});

test('a removed prompt comes back whole, in its place', async () => {
  const { session, sandbox, finish, drained } = await inTurn();
  const [one, two] = await Promise.all(['one', LONG, 'three'].map((text) => session.enqueue(text)));
  for (const promptId of [two, one]) await session.request('queue.remove', { promptId });
  for (const promptId of [one, two, two]) await session.request('queue.restore', { promptId });
  finish();
  await drained();
  expect(sandbox.prompts()).toEqual(['go', 'one', LONG, 'three']);
  await expect(session.request('queue.restore', { promptId: one })).rejects.toThrow(/no longer has/);
});

test('a removal that emptied a held queue is undone without sending the prompt', async () => {
  const { session } = await inTurn([{ until: 'cancel' }]);
  const promptId = await session.enqueue('one');
  await session.cancel();
  await session.untilStatus('idle');
  for (const method of ['queue.remove', 'queue.restore']) await session.request(method, { promptId });
  expect(session.view.session).toMatchObject({ queueHeld: true, queue: [{ preview: 'one' }] });
});

test.each([
  ['at the start', 'session/new', ['one', 'two', 'three']],
  // Each new message tries the first again, since the user may have signed in elsewhere.
  ['at a prompt', 'one', ['one', 'one', 'one', 'one', 'two', 'three']],
])('messages that are sent while a sign-in is needed %s all go after it, in order', async (_, when, sent) => {
  const { session, sandbox } = await startSession({
    scenario: {
      initialize: { authMethods: [{ id: 'key', name: 'Use a key' }] },
      on: { 'authenticate key': [{ touch: '$CWD/signed-in' }], [when]: [needsSignIn] },
    },
  });
  for (const text of ['one', 'two', 'three']) {
    await session.enqueue(text);
    await session.untilStatus('failed');
  }
  await session.request('session.signIn', { methodId: 'key' });
  await session.until(() => session.lines.includes('Echo: three'));
  expect(sandbox.prompts()).toEqual(sent);
  expect(session.lines.filter((line) => !line.startsWith('Echo'))).toEqual(['one', 'two', 'three']);
});

test('a message that follows one whose agent could not start does not replace it', async () => {
  const { session, sandbox } = await startSession({ scenario: { on: { 'session/new': [{ exit: 1 }] } } });
  await session.enqueue('one');
  await session.untilStatus('failed');
  sandbox.setScenario({});
  await session.enqueue('two');
  await session.until(() => session.lines.includes('Echo: two'));
  expect(sandbox.prompts()).toEqual(['one', 'two']);
});
