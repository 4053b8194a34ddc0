import { newSandbox, TestOpenIdProvider } from '@flybridge/driver/vitest';
import { expect, onTestFinished, test } from 'vitest';

const email = 'user@example.com';
const GOOGLE_CLIENT = '1234-abcd.apps.googleusercontent.com';

async function start(clientId, ...args) {
  const sandbox = newSandbox();
  const provider = await TestOpenIdProvider.start(clientId);
  onTestFinished(() => provider.close());
  await sandbox.start({ args: ['--allow', `email:${email}`, ...args], env: provider.env });
  const signIn = (claims = { email, email_verified: true }) => {
    provider.claims = claims;
    return provider.signIn(sandbox.link);
  };
  return { provider, signIn, log: () => expect.poll(() => sandbox.process.stderr) };
}

test.each([
  ['a client of Google', 'post', GOOGLE_CLIENT, []],
  ['any other client', 'basic', 'my-client.id', []],
  ['a client that is told to', 'post', 'my-client.id', ['--oidc-client-auth', 'client_secret_post']],
  ['a client of Google that is told to', 'basic', GOOGLE_CLIENT, ['--oidc-client-auth', 'client_secret_basic']],
])('%s authenticates by %s', async (_, method, clientId, args) => {
  const { provider, signIn } = await start(clientId, ...args);
  provider.decodesBasic = method === 'basic';
  expect(await signIn()).toBe('signed in');
  expect(provider.authentications).toEqual([method]);
});

test('when a provider refuses the client, the log has its reason and names the flag', async () => {
  const { provider, signIn, log } = await start('my-client.id');
  provider.decodesBasic = false;
  expect(await signIn()).toBe('refused');
  await log().toMatch(/invalid_client: No such client is registered.*--oidc-client-auth/);
});

test('an address counts with Entra ID’s xms_edov, unless the provider also denies it', async () => {
  const { signIn } = await start();
  for (const xms_edov of [true, 'true', '1']) expect(await signIn({ email, xms_edov })).toBe('signed in');
  for (const marks of [{ xms_edov: false }, { xms_edov: '0' }, { xms_edov: true, email_verified: false }])
    expect(await signIn({ email, ...marks })).toBe('unverified-email');
});

test('a refusal says what the provider left out, and gives the subject that could be allowed', async () => {
  const { signIn, log } = await start('flybridge', '--allow', 'group:staff');
  expect(await signIn({ email })).toBe('unverified-email');
  await log().toMatch(/subject:user-1.*user@example.com.*neither email_verified nor xms_edov/);
  expect(await signIn({ preferred_username: email })).toBe('no-email');
  await log().toMatch(/sent no email claim.*sent no groups claim/);
  expect(await signIn({ email: 'other@example.com', xms_edov: true, groups: [] })).toBe('not-allowed');
  await log().toMatch(/other@example.com is not on this bridge’s allow-list \(subject:user-1\)\.\n/);
});
