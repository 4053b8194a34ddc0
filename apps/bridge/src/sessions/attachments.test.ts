import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { newSandbox, SocketSession, signIn, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

async function blobsOf(sandbox) {
  const { cookie, key } = await signIn(sandbox.link);
  const ask = (path, init) =>
    fetch(new URL(`api/blobs${path}`, sandbox.link), { headers: { cookie, 'x-flybridge-key': key }, ...init });
  return {
    ask,
    upload: async (name, mimeType, body) => ({
      name,
      mimeType,
      ...(await (await ask('', { method: 'POST', body })).json()),
    }),
  };
}

async function send(promptCapabilities) {
  const sandbox = newSandbox();
  sandbox.write('src/a b.ts', 'code');
  sandbox.write('big.txt', 'x'.repeat(300_000));
  symlinkSync(sandbox.write('../secret', 'secret'), join(sandbox.project, 'link'));
  const { session } = await startSession(
    { scenario: { initialize: { agentCapabilities: { promptCapabilities } } } },
    sandbox,
  );
  const { upload } = await blobsOf(sandbox);
  const uploads = [
    await upload('a.png', 'image/png', 'PNG'),
    await upload('a.wav', 'audio/wav', 'WAV'),
    await upload('../notes.ts', 'video/mp2t', Buffer.from('\ufeffnötes', 'utf16le')),
    await upload('a.bin', '', Buffer.from([0, 1, 2])),
    await upload('empty', '', ''),
  ];
  await session.request('session.prompt', {
    text: 'Look',
    uploads,
    mentions: ['src/a b.ts', 'src/', 'big.txt', 'link', 'missing', '../secret'],
  });
  await session.until(() => session.lines.includes('Echo: Look'));
  return { sandbox, session, uploads, blocks: sandbox.sent('session/prompt')[0].params.prompt };
}

test('each attachment is sent in the richest form that the agent takes', async () => {
  const { blocks, sandbox } = await send({ image: true, audio: true, embeddedContext: true });
  expect(blocks).toMatchObject([
    { type: 'text', text: 'Look' },
    { type: 'image', mimeType: 'image/png', data: btoa('PNG') },
    { type: 'audio', mimeType: 'audio/wav', data: btoa('WAV') },
    { type: 'resource', resource: { text: 'nötes' } },
    { type: 'resource', resource: { blob: 'AAEC' } },
    { type: 'resource', resource: { text: '' } },
    { type: 'resource', resource: { text: 'code', uri: pathToFileURL(join(sandbox.project, 'src/a b.ts')).href } },
    ...['src/', 'big.txt', 'link'].map((name) => ({ type: 'resource_link', name })),
  ]);
});

test('an agent that takes only the baseline gets links, to real files that go with the session', async () => {
  const { blocks, sandbox, session, uploads } = await send({});
  expect(blocks.map(({ type }) => type)).toEqual(['text', ...Array(9).fill('resource_link')]);
  const files = blocks.slice(1, 6).map(({ uri }) => fileURLToPath(uri));
  expect(readFileSync(files[0], 'utf8')).toBe('PNG');
  expect(files.filter((file) => !file.startsWith(join(sandbox.dataDir, 'attachments', session.sessionId)))).toEqual([]);

  const other = await SocketSession.draft(sandbox);
  await other.request('session.prompt', { text: '', uploads: [uploads[0]] });
  await session.request('session.delete', {});
  const { ask } = await blobsOf(sandbox);
  expect([(await ask(`/${uploads[0].blobId}`)).status, (await ask(`/${uploads[1].blobId}`)).status]).toEqual([
    200, 404,
  ]);
  expect(existsSync(files[0])).toBe(false);
  await expect(other.request('session.prompt', { text: 'x', uploads: [uploads[1]] })).rejects.toThrow(
    'a.wav is no longer on the bridge',
  );
});

test('a blob needs credentials, is never served as a document, and has a limit', async () => {
  const sandbox = newSandbox();
  await sandbox.start();
  const { ask, upload } = await blobsOf(sandbox);
  const { blobId } = await upload('a.html', 'text/html', '<script></script>');
  expect((await ask(`/${blobId}`)).headers.get('content-type')).toBe('application/octet-stream');
  expect((await ask(`/${blobId}`, { headers: {} })).status).toBe(401);
  expect((await ask('', { method: 'POST', body: 'x', headers: {} })).status).toBe(401);
  expect((await ask('', { method: 'POST', body: Buffer.alloc(20 * 1024 * 1024 + 1) })).status).toBe(413);
});

test('a file that is attached again to an unsent prompt outlives the session that had it first', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  const { ask, upload } = await blobsOf(sandbox);
  await session.request('session.prompt', { text: '', uploads: [await upload('a.txt', 'text/plain', 'same')] });
  const again = await upload('a.txt', 'text/plain', 'same');
  await session.request('session.delete', {});
  expect((await ask(`/${again.blobId}`)).status).toBe(200);
});

test('a Stop right behind a prompt with attachments stops it', async () => {
  const { sandbox, session } = await startSession({ scenario: { on: { go: [{ until: 'cancel' }] } } });
  const uploads = [await (await blobsOf(sandbox)).upload('a.txt', 'text/plain', 'text')];
  await session.untilStatus('idle');
  const { client, sessionId } = session;
  await Promise.all([
    client.request('session.prompt', { sessionId, text: 'go', uploads }, 'prompt0001'),
    client.request('session.cancel', { sessionId, lastPromptId: 'prompt0001' }),
  ]);
  await expect.poll(() => session.lines.at(-1)).toContain('Stopped.');
});
