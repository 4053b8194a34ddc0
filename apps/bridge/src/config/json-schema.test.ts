import { existsSync, readFileSync } from 'node:fs';
import { repository } from '@flybridge/driver/vitest';
import { Ajv } from 'ajv';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { parseConfig } from './config.ts';
import { jsonSchemaText } from './json-schema.ts';

const schema = JSON.parse(jsonSchemaText());
const isValid = new Ajv({
  keywords: ['allowComments', 'allowTrailingCommas'],
  allowUnionTypes: true,
  validateFormats: false,
}).compile(schema);

/** Some examples are a few keys, without the braces around them. */
const examples = ['configuration.md', 'extending.md'].flatMap((page) =>
  [...readFileSync(`${repository}docs/${page}`, 'utf8').matchAll(/^```jsonc\n(.*?)^```/gms)].map(([, text]) =>
    text.startsWith('{') ? text : `{${text}}`,
  ),
);

test('config.schema.json is current (renew it with `npm run test:unit -- json-schema -u`)', async () => {
  expect(existsSync(`${repository}config.schema.json`)).toBe(true);
  await expect(jsonSchemaText()).toMatchFileSnapshot(`${repository}config.schema.json`);
});

test('every key has a description', () => {
  const undescribed = (node) =>
    typeof node !== 'object'
      ? []
      : [
          ...Object.keys(node.properties ?? {}).filter((key) => !node.properties[key].description),
          ...Object.values(node).flatMap(undescribed),
        ];
  expect(undescribed(schema)).toEqual([]);
});

test('the schema and the bridge accept the manual’s examples, and Zed’s spelling', () => {
  expect(examples.length).toBeGreaterThanOrEqual(3);
  const zed = '{"agent_servers": {"a": {"type": "custom", "command": "a", "env": {"PORT": 8080, "DEBUG": true}}}}';
  for (const text of [...examples, zed]) {
    expect(isValid(parse(text)) || isValid.errors, text).toBe(true);
    expect(parseConfig('/config.json', text).warnings).toEqual([]);
  }
});

const withProxy = (proxy) => ({ agents: { gemini: { proxies: [proxy] } } });

test.each([
  { agent: {} },
  { agents: [] },
  { agents: { a: { command: 'a', arg: [] } } },
  { agents: { a: { command: ['a', 'acp'] } } },
  { agents: { a: { command: 'a', args: 'acp' } } },
  { agents: { a: { command: 'a', env: { KEY: null } } } },
  withProxy('ask'),
  withProxy({}),
  withProxy({ use: 'asks' }),
  withProxy({ use: 'ask', command: 'a' }),
  { mcpServers: { a: { args: [] } } },
  { mcpServers: { a: { url: 'ws://example.com' } } },
  { worktrees: { projects: { '~/a': { copy: '.env' } } } },
  { acpV2: 'true' },
  { startTimeoutSeconds: 0 },
])('both object to %j', (config) => {
  expect(isValid(config)).toBe(false);
  expect(() => {
    const { problems, warnings } = parseConfig('/config.json', JSON.stringify(config));
    throw new Error([...problems, ...warnings].join());
  }).toThrow(/line 1, column/);
});
