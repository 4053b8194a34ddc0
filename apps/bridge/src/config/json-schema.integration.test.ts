import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { newSandbox, SocketClient } from '@flybridge/driver/vitest';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { jsonSchemaText, SCHEMA_COPY } from './json-schema.ts';

const copyOf = (sandbox) => join(dirname(sandbox.configFile), SCHEMA_COPY);

async function saveDirectories(sandbox) {
  const client = await SocketClient.connect(sandbox.link);
  await client.request('settings.saveDirectories', { directories: ['/tmp'] });
  expect(await client.request('settings.get', {})).toMatchObject({ warnings: [], problem: null });
  return parse(sandbox.read(sandbox.configFile));
}

test('a config file that Settings creates points to a copy of the schema, which each start brings up to date', async () => {
  const sandbox = newSandbox();
  await sandbox.start();
  expect(await saveDirectories(sandbox)).toEqual({ $schema: SCHEMA_COPY, additionalDirectories: ['/tmp'] });
  expect(sandbox.read(copyOf(sandbox))).toBe(jsonSchemaText());
  await sandbox.restart('SIGTERM', () => sandbox.write(copyOf(sandbox), '{}'));
  await expect.poll(() => sandbox.read(copyOf(sandbox))).toBe(jsonSchemaText());
});

test('a $schema of the user’s own outlasts an edit in Settings, and nothing is written beside the file', async () => {
  const sandbox = newSandbox();
  const $schema = '/opt/flybridge/config.schema.json';
  await sandbox.start({ config: { $schema } });
  expect(await saveDirectories(sandbox)).toEqual({ $schema, additionalDirectories: ['/tmp'] });
  expect(existsSync(copyOf(sandbox))).toBe(false);
});
