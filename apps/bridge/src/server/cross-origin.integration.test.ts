import { newSandbox, signIn } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('the API refuses a foreign origin that has the credentials, and grants it nothing in a preflight', async () => {
  const sandbox = newSandbox();
  await sandbox.start();
  const { cookie, key } = await signIn(sandbox.link);
  const answerTo = async (method, origin) => {
    const { status, headers } = await fetch(new URL('api/signed-in', sandbox.link), {
      method,
      headers: { cookie, 'x-flybridge-key': key, origin, 'access-control-request-method': 'GET' },
    });
    return [status, headers.get('access-control-allow-origin')];
  };
  expect(await answerTo('GET', new URL(sandbox.link).origin)).toEqual([204, null]);
  expect(await answerTo('GET', 'https://other.example')).toEqual([403, null]);
  expect(await answerTo('OPTIONS', 'https://other.example')).toEqual([404, null]);
});
