import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { newSandbox, png, pngSize, SocketSession, signIn, startSession } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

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
    await upload('a.png', 'image/png', png(2, 2)),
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
    { type: 'image', mimeType: 'image/png', data: png(2, 2).toString('base64') },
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
  expect(readFileSync(files[0])).toEqual(png(2, 2));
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

const RICH = { initialize: { agentCapabilities: { promptCapabilities: { image: true, embeddedContext: true } } } };

/** Sends uploads, each as its name, type and bytes, and mentions of files. Returns the blocks that the agent got. */
async function blocksFor(text, uploaded, mentioned = {}) {
  const { sandbox, session } = await startSession({ scenario: RICH });
  const { upload } = await blobsOf(sandbox);
  for (const [name, bytes] of Object.entries(mentioned)) writeFileSync(join(sandbox.project, name), bytes);
  const uploads = await Promise.all(uploaded.map((file) => upload(...file)));
  await session.request('session.prompt', { text, uploads, mentions: Object.keys(mentioned) });
  await session.until(() => session.lines.some((line) => line.startsWith('Echo')));
  return sandbox.sent('session/prompt')[0].params.prompt;
}

describe('a picture', () => {
  const imagesIn = (blocks) =>
    blocks.flatMap(({ type, mimeType, data }) =>
      type === 'image' ? { mimeType, bytes: Buffer.from(data, 'base64') } : [],
    );
  const GIF = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64');
  const BMP = Buffer.from('Qk06AAAAAAAAADYAAAAoAAAAAQAAAAEAAAABABgAAAAAAAQAAAAAAAAAAAAAAAAAAAAAAAAAAAD/AA==', 'base64');
  const iconOf = (image) =>
    Buffer.from([0, 0, 1, 0, 1, 0, 1, 1, 0, 0, 1, 0, 32, 0, image.length, 0, 0, 0, 22, 0, 0, 0, ...image]);

  test('that is too large is scaled down, whether it is attached or mentioned', async () => {
    const tall = png(90, 9_000);
    const blocks = await blocksFor('Look', [['tall.png', 'image/png', tall]], {
      'tall.png': tall,
      'ok.png': png(2, 2),
    });
    expect(imagesIn(blocks).map(({ bytes }) => pngSize(bytes))).toEqual(Array(2).fill([20, 2_000]));
    expect(blocks.filter(({ type }) => type === 'resource_link')).toMatchObject([{ name: 'ok.png' }]);
  });

  test('that is too heavy is compressed', async () => {
    const blocks = await blocksFor('Look', [['noise.png', 'image/png', png(1_400, 1_400, { noise: true })]]);
    const [{ mimeType, bytes }] = imagesIn(blocks);
    expect([mimeType, bytes.toString('hex', 0, 2)]).toEqual(['image/jpeg', 'ffd8']);
    expect(bytes.toString('base64').length).toBeLessThan(5_000_000);
  });

  test('goes by its real format, and as a PNG if models do not take that', async () => {
    const uploads = [
      ['a.gif', 'image/gif', GIF],
      ['a.bmp', '', BMP],
      ['a.jpg', 'image/jpeg', png(1, 1)],
      ['favicon.ico', 'image/x-icon', png(1, 1)],
      ['a.ico', 'image/x-icon', iconOf(png(1, 1))],
    ];
    const images = imagesIn(await blocksFor('Look', uploads));
    expect(images.map(({ mimeType, bytes }) => [mimeType, pngSize(bytes)])).toEqual(
      Array(5).fill(['image/png', [1, 1]]),
    );
  });

  test('that is damaged is only named', async () => {
    const cut = png(200, 200, { noise: true }).subarray(0, 5_000);
    const blocks = await blocksFor('Look', [['cut.png', 'image/png', cut]], { 'fake.png': 'Not found\0' });
    expect(blocks.slice(1)).toEqual(
      ['cut', 'fake'].map((name) => ({ type: 'text', text: expect.stringMatching(`${name}.png.*can’t be shown`) })),
    );
  });
});

describe('a slash command', () => {
  test('is the prompt’s only block, and names its files', async () => {
    const blocks = await blocksFor('/compact keep @a.txt', [['a.png', 'image/png', png(90, 9_000)]], { 'a.txt': 'a' });
    expect(blocks).toEqual([{ type: 'text', text: expect.stringMatching(/^\/compact keep @a.txt\s+\[a.png]\(file:/) }]);
    expect(pngSize(readFileSync(new URL(/file:[^)]+/.exec(blocks[0].text)[0])))).toEqual([20, 2_000]);
  });

  test('leaves the transcript to the next prompt', async () => {
    const { sandbox, session } = await startSession({ scenario: {} });
    await session.turn('one');
    await session.restart('transcript');
    await session.turn('/model fast');
    await session.turn('two');
    expect(sandbox.sent('session/prompt').map(({ params }) => params.prompt.map(({ text }) => text))).toEqual([
      ['one'],
      ['/model fast'],
      [expect.stringContaining('Echo: one'), 'two'],
    ]);
  });
});
