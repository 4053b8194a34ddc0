import { expect, test } from 'vitest';
import { mask, maskArguments } from './masking.ts';
import { secretsIn, secretsOfArguments } from './secrets.ts';

/** Each key stands in «», and all else must stay readable. */
const ARGUMENTS = [
  ['--api-key', '«hush-1234»', '--port', '8080'],
  ['--password', '«pw»', '--user', 'pw'],
  ['--token=«a&b;c d"e»'],
  ['--db.password', '«-hush with spaces»'],
  ['-e', 'GITHUB_TOKEN=«hush-1234»', 'image:latest'],
  ['--header', 'Authorization: Bearer «hush-1234»'],
  ['--header=X-Api-Key:«hush»'],
  ['--config', '{"apiKey": "«hush 1234»","region":"eu"}'],
  ['-c', "server --token '«hush 1234»' --verbose"],
  ['Server=db;Pwd=«hush»;Database=shop'],
  ['postgres://«me:pw»@db/shop'],
  ['redis://:«hush%401234»@cache:6379'],
  ['https://host/mcp?region=eu&api_key=«abc»&sig=«hush%2F1234»'],
  ['https://host/s/«Zm9vYmFyMTIzNDU2Nzg5MA»/mcp'],
  ['https://host/«123e4567-e89b-12d3-a456-426614174000»/sse'],
  ['https://«ghp_abcdefghijklmnop»@host/repo.git'],
  ['«sk-ant-abcdefghijklmnop»', '--id=«0123456789abcdef0123»'],
  ['--key-file', '/etc/my/server.key', '--use-keychain', '--auth-type', 'oauth-personal'],
  ['--model', 'claude-sonnet-4-5-20250929', '@scope/server-filesystem@1.2.3', '/tmp/0123456789abcdef0123/a.js'],
  ['http://keycloak:8080/realms/main', '--token', '$MY_TOKEN', '--cookies=false'],
];

test.each(ARGUMENTS.map((args) => [args]))('the keys in the arguments %j are masked, and nothing else', (marked) => {
  const args = marked.map((word) => word.replace(/[«»]/g, ''));
  expect(maskArguments(args, secretsOfArguments(args))).toEqual(marked.map((word) => word.replace(/«.*?»/g, '••••')));
});

test('a short key is masked after its name in any notation, and is an ordinary word elsewhere', () => {
  const secrets = [...secretsOfArguments(['--pass', 'open']), ...secretsIn({ API_KEY: 'shut' })];
  const text = (a, b) => `--pass ${a} ["--pass","${a}"] [ '--pass', '${a}' ] API_KEY=${b}; open and shut`;
  expect(mask(text('open', 'shut'), secrets)).toBe(text('••••', '••••'));
});

test('a key is masked as it is decoded from a URL, and as it is escaped in printed JSON', () => {
  const secrets = secretsOfArguments(['https://host/?key=hush%2F1234', '--token', 'hush"1234']);
  expect(mask('hush/1234 "hush\\"1234"', secrets)).toBe('•••• "••••"');
});
