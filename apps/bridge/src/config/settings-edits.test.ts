// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the config file's placeholders
import fc from 'fast-check';
import { findNodeAtLocation, parse, parseTree } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { parseConfig } from './config.ts';
import { saveAgent, saveDirectories, saveMcpServer } from './settings-edits.ts';
import { settingsView } from './settings-view.ts';

const RUNS = { seed: Number(process.env.FLYBRIDGE_SEED ?? 1), numRuns: 50 };

/** The forms as a page fills them in from this text, and a function that saves one. */
function open(text) {
  const current = parseConfig('/config.json', text);
  const view = settingsView({ file: '/config.json', problem: null, current });
  const kept = (names) => names.map((name) => ({ name, value: null }));
  const agents = view.agents.map((agent) => ({
    ...agent,
    name: agent.name || agent.id,
    env: kept(agent.env),
    proxies: agent.proxies.map((proxy, index) => ({
      ...proxy,
      was: { index, program: proxy.use ?? proxy.command },
      env: kept(proxy.env),
    })),
  }));
  const servers = view.mcpServers.map((server) => ({
    ...server,
    was: { name: server.name, agentId: server.agentId },
    secrets: kept(server.secrets),
  }));
  const forms = {
    agent: agents[0],
    server: servers.find(({ name }) => name === 'docs'),
    directories: [...view.additionalDirectories],
  };
  const save = {
    agent: () => saveAgent(text, current.written, forms.agent.id, forms.agent),
    server: () => saveMcpServer(text, current.written, forms.server),
    directories: () => saveDirectories(text, current.written, forms.directories),
  };
  return { ...forms, save: (form) => save[form]() };
}

/** The model: a tree of items, each of which may have a comment before it and one after it. */
function itemOf(value, key, style = () => ({})) {
  if (typeof value !== 'object' || value === null) return { key, value, ...style() };
  const isList = Array.isArray(value);
  const items = Object.entries(value).map(([name, inner]) => itemOf(inner, isList ? undefined : name, style));
  return { key, isList, items, ...style() };
}

function dataOf({ items, isList, value }) {
  if (!items) return value;
  return isList ? items.map(dataOf) : Object.fromEntries(items.map((item) => [item.key, dataOf(item)]));
}

function textOf({ items, isList, value, inline, lastComma }, indent = '') {
  if (!items) return JSON.stringify(value);
  const inner = `${indent}  `;
  const parts = items.map((item, index) => {
    const body = `${isList ? '' : `${JSON.stringify(item.key)}: `}${textOf(item, inner)}`;
    const comma = index < items.length - 1 || lastComma ? ',' : '';
    const [before, after] = [item.before && `<${item.before}>`, item.after && `<${item.after}>`];
    return inline
      ? `${before ? `/* ${before} */ ` : ''}${body}${after ? ` /* ${after} */` : ''}${comma}`
      : `${before ? `\n${inner}// ${before}, "x"` : ''}\n${inner}${body}${comma}${after ? ` // ${after}` : ''}`;
  });
  return `${isList ? '[' : '{'}${inline ? parts.join(' ') : `${parts.join('')}\n${indent}`}${isList ? ']' : '}'}`;
}

const at = (item, ...keys) =>
  keys.reduce((parent, key) => parent.items.find((one, index) => (one.key ?? index) === key), item);
const move = (list, from, to) => list.splice(to, 0, ...list.splice(from, 1));

function* placesOf(item, path = []) {
  for (const [index, child] of (item.items ?? []).entries()) {
    yield [child, [...path, child.key ?? index]];
    yield* placesOf(child, [...path, child.key ?? index]);
  }
}

/** Only other comments, and after an item its comma, may stand between a comment and its item. */
function expectCommentsBeside(model, text) {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  const code = (from, to) => text.slice(from, to).replace(/\/\/.*|\/\*.*?\*\//g, '');
  for (const [{ before, after, key }, path] of placesOf(model)) {
    const value = findNodeAtLocation(tree, path);
    const { offset, length } = key === undefined ? value : value.parent;
    const start = (id) => text.indexOf(`<${id}>`) - 3;
    const about = `${path.join('.')} in ${text}`;
    if (before) {
      expect(start(before) >= 0 && start(before) < offset, about).toBe(true);
      expect(code(start(before), offset), about).toMatch(/^\s*$/);
    }
    if (after) {
      expect(start(after) >= offset + length, about).toBe(true);
      expect(code(offset + length, start(after)), about).toMatch(/^[ ,]*$/);
    }
  }
}

const words = fc.uniqueArray(fc.constantFrom('-v', 'a b', 'x\ny', '//', '"', 'é'), { minLength: 1, maxLength: 4 });
const variables = fc.dictionary(fc.constantFrom('A', 'B', 'C'), fc.constantFrom('secret', 8080, true, '${HOME}', ''), {
  minKeys: 1,
});
const unknown = { future: fc.constantFrom(1, { deep: [null] }) };
const entry = (fields) => fc.record({ ...fields, ...unknown }, { requiredKeys: Object.keys(fields) });
const program = { command: fc.constant('node'), args: words, env: variables };
const configs = fc.record({
  agents: fc.record({
    mine: entry({
      ...program,
      additionalDirectories: fc.constant([]),
      proxies: fc.array(entry(program), { minLength: 2, maxLength: 3 }),
      mcpServers: fc.constantFrom({}, { own: { url: 'https://a.example/' } }),
    }),
  }),
  mcpServers: fc.record({ docs: entry(program), web: entry({ url: fc.constant('https://b.example/') }) }),
  additionalDirectories: words,
});

const models = fc
  .tuple(configs, fc.infiniteStream(fc.nat(15)))
  .map(([config, numbers]) => {
    let id = 0;
    return itemOf(config, undefined, () => {
      const bits = numbers.next().value;
      return { before: bits & 1 ? ++id : 0, after: bits & 2 ? ++id : 0, inline: bits & 4, lastComma: bits & 8 };
    });
  })
  .map((model) => JSON.stringify(model));

/** The three things that have a command, arguments and variables: the form's part, and the model's. */
const PROGRAMS = [
  (page, model) => ['agent', page.agent, page.agent.env, at(model, 'agents', 'mine')],
  (page, model) => ['server', page.server, page.server.secrets, at(model, 'mcpServers', 'docs')],
  (page, model) => [
    'agent',
    page.agent.proxies[1],
    page.agent.proxies[1].env,
    at(model, 'agents', 'mine', 'proxies', 1),
  ],
];

/** Each makes one change in a form and in the model. `exact` says that no other character of the text may change. */
const EDITS = {
  nothing: () => ({ exact: true }),
  'change a command'({ fields, item }) {
    fields.command = at(item, 'command').value = 'deno';
    return { exact: true };
  },
  'change a variable'({ secrets, item, pick }) {
    const index = pick(secrets);
    secrets[index].value = at(item, 'env').items[index].value = 'new';
    return { exact: true };
  },
  'change an argument'({ fields, item, pick }) {
    const index = pick(fields.args);
    fields.args = fields.args.with(index, 'new');
    at(item, 'args', index).value = 'new';
    return { exact: true };
  },
  'add a variable'({ secrets, item }) {
    secrets.push({ name: 'NEW', value: 'new' });
    at(item, 'env').items.push(itemOf('new', 'NEW'));
  },
  'remove a variable'({ secrets, item, pick }) {
    const index = pick(secrets);
    secrets.splice(index, 1);
    const env = at(item, 'env');
    const [removed] = env.items.splice(index, 1);
    if (env.items.length === 0 && ![env, removed].some(({ before, after }) => before || after))
      item.items.splice(item.items.indexOf(env), 1);
    return { removed };
  },
  'add an argument'({ fields, item, pick }) {
    const index = pick([...fields.args, 'end']);
    fields.args = fields.args.toSpliced(index, 0, 'new');
    at(item, 'args').items.splice(index, 0, itemOf('new'));
  },
  'move an argument'({ fields, item, pick }) {
    const [from, to] = [pick(fields.args), pick(fields.args)];
    fields.args = [...fields.args];
    for (const list of [fields.args, at(item, 'args').items]) move(list, from, to);
  },
  'move a proxy'({ page, model, pick }) {
    const [from, to] = [pick(page.agent.proxies), pick(page.agent.proxies)];
    for (const list of [page.agent.proxies, at(model, 'agents', 'mine', 'proxies').items]) move(list, from, to);
    return { form: 'agent' };
  },
  'put a new proxy in the place of one'({ page, model, pick }) {
    const index = pick(page.agent.proxies);
    page.agent.proxies[index] = { was: null, use: 'ask', name: '', command: '', args: [], env: [] };
    const [removed] = at(model, 'agents', 'mine', 'proxies').items.splice(index, 1, itemOf({ use: 'ask' }));
    return { form: 'agent', removed };
  },
  'rename a server'({ page, model }) {
    page.server.name = at(model, 'mcpServers', 'docs').key = 'manual';
    return { form: 'server', exact: true };
  },
  'give a server to one agent'({ page, model }) {
    page.server.agentId = 'mine';
    at(model, 'agents', 'mine', 'mcpServers').items.push(at(model, 'mcpServers').items.shift());
    return { form: 'server' };
  },
  'add a directory'({ page, model }) {
    page.directories.push('/new');
    at(model, 'additionalDirectories').items.push(itemOf('/new'));
    return { form: 'directories' };
  },
};

test.each(Object.keys(EDITS))('a save changes only what changed, and each comment stays with its item: %s', (name) => {
  const picks = fc.array(fc.nat(), { minLength: 2, maxLength: 2 });
  const lineEnds = fc.constantFrom('\n', '\r\n');
  fc.assert(
    fc.property(models, fc.constantFrom(...PROGRAMS), picks, lineEnds, (json, choose, [...numbers], lineEnd) => {
      const model = JSON.parse(json);
      const write = () => `${textOf(model)}\n`.replaceAll('\n', lineEnd);
      const page = open(write());
      const [own, fields, secrets, item] = choose(page, model);
      const pick = (list) => numbers.pop() % list.length;
      const { form = own, exact, removed } = EDITS[name]({ page, model, fields, secrets, item, pick }) ?? {};
      const saved = page.save(form);

      const errors = [];
      expect([parse(saved, errors, { allowTrailingComma: true }), errors], saved).toEqual([dataOf(model), []]);
      expectCommentsBeside(model, saved);
      for (const id of [removed?.before, removed?.after].filter(Boolean)) expect(saved).toContain(`<${id}>`);
      expect(saved.replaceAll(lineEnd, '')).not.toMatch(/[\r\n]/);
      if (exact) expect(saved).toBe(write());
    }),
    RUNS,
  );
});

test.each([
  [{ type: 'local', command: ['npx', 'old'], environment: { A: 1 }, enabled: true }],
  [{ command: { path: 'npx', args: ['old'], env: { A: 1 } }, settings: {} }],
])('the pasted server %j is edited in its own spelling', (docs) => {
  const text = JSON.stringify({ context_servers: { docs } });
  const page = open(text);
  expect(page.save('server')).toBe(text);
  Object.assign(page.server, { command: 'bunx', args: ['new'], secrets: [{ name: 'A', value: '2' }] });
  expect(page.save('server')).toBe(text.replace('npx', 'bunx').replace('old', 'new').replace(':1', ':"2"'));
});

test('a server is switched off and on, and to another transport, and keeps what no form shows', () => {
  const edited = (docs, change) => {
    const page = open(JSON.stringify({ servers: { docs } }));
    Object.assign(page.server, change);
    return parse(page.save('server')).servers.docs;
  };
  expect(edited({ command: 'a' }, { disabled: true })).toEqual({ command: 'a', disabled: true });
  expect(edited({ command: 'a', enabled: false }, { disabled: false })).toEqual({ command: 'a', enabled: true });
  expect(edited({ command: 'a', env: null }, { secrets: [{ name: 'A', value: '1' }] }).env).toEqual({ A: '1' });
  expect(edited({ httpUrl: 'https://a.example' }, { url: 'https://${HOST}' })).toEqual({ httpUrl: 'https://${HOST}' });
  expect(edited({ command: 'a', cwd: '/', timeout: 5 }, { type: 'sse', url: 'https://a.example' })).toEqual({
    type: 'sse',
    url: 'https://a.example',
    timeout: 5,
  });
  expect(edited({ type: 'remote', serverUrl: 'https://a.example' }, { type: 'stdio', command: 'a' })).toEqual({
    command: 'a',
  });
});

test.each([
  [['A', 'A'], /A is given twice/],
  [['KEY=hunter2'], /^The name of variable 1 can’t have a space or “=” in it\.$/],
])('the variables %j are refused with the reason', (names, reason) => {
  const page = open('{"agents": {"mine": {"command": "a"}}}');
  page.agent.env = names.map((name) => ({ name, value: 'x' }));
  expect(() => page.save('agent')).toThrow(reason);
});

test('an entry that can’t be read is not saved over, since its form shows only a part of it', () => {
  const page = open('{"agents": {"mine": {"command": "a", "proxies": ["ask"]}}}');
  expect(() => page.save('agent')).toThrow(/proxies\.0: expected an object/);
});
