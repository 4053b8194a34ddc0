import * as z from 'zod';
import { MAX_PROXIES } from '../limits.ts';
import { SHIPPED_PROXY_IDS } from '../settings.ts';
import { agentInfo, checkResult, installation, registryListing, settings } from '../shapes/settings.ts';
import { command, nothing, repeatable } from './declare.ts';
import { count, name, none, path } from './params.ts';

const words = z.array(z.string().max(100_000)).max(1_000);
/** A value of null keeps the one that is in the file, which the page has never seen. */
const secrets = z.array(z.strictObject({ name, value: z.string().max(100_000).nullable() })).max(1_000);
const program = { command: z.string().max(4096), args: words };

const proxyEdit = z.strictObject({
  /** Its place in the file's list, and its `use` or command there. Null for a new proxy. */
  was: z.strictObject({ index: count, program: z.string().max(4096) }).nullable(),
  use: z.enum(SHIPPED_PROXY_IDS).nullable(),
  name: z.string().max(200),
  ...program,
  env: secrets,
});

const agentEdit = z.strictObject({
  /** Null for a new agent. */
  id: name.nullable(),
  /** The id for a new agent. Left out, it is made from the name. */
  newId: name.optional(),
  name,
  ...program,
  env: secrets,
  additionalDirectories: z.array(path).max(100),
  systemPrompt: z.string().max(100_000),
  /** Left out, the file's stay. */
  proxies: z.array(proxyEdit).max(MAX_PROXIES).optional(),
  /** Left out, it stays as it is. */
  acpV2: z.boolean().optional(),
});
const mcpServerKey = z.strictObject({ name, agentId: name.nullable() });
const mcpServerEdit = z.strictObject({
  /** Null for a new server. */
  was: mcpServerKey.nullable(),
  ...mcpServerKey.shape,
  type: z.enum(['stdio', 'http', 'sse']),
  ...program,
  url: z.string().max(4096),
  secrets,
  /** Left out, it stays as it is. */
  disabled: z.boolean().optional(),
});

const SETTINGS = ['settings.get', 'agents.list'] as const;
const INSTALLED = ['registry.installations', 'agents.list'] as const;

/** The agents, the config file and the registry. */
export const AGENT_METHODS = {
  'agents.list': repeatable({ params: none, result: z.array(agentInfo), access: 'device' }),
  'settings.get': repeatable({ params: none, result: settings, access: 'device' }),
  /** Returns the agent's id. */
  'settings.saveAgent': command({
    params: agentEdit,
    result: z.string(),
    access: 'device',
    outbox: 'page',
    stale: SETTINGS,
  }),
  'settings.removeAgent': command({
    params: z.strictObject({ id: name }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [...SETTINGS, 'registry.installations'],
  }),
  'settings.findCommand': repeatable({
    params: z.strictObject({ command: path }),
    result: checkResult,
    access: 'device',
  }),
  /** Starts the agent as it would be if this were saved. */
  'settings.tryAgent': command({
    params: agentEdit,
    result: checkResult,
    access: 'device',
    outbox: 'page',
    stale: [],
  }),
  'settings.saveMcpServer': command({
    params: mcpServerEdit,
    result: nothing,
    access: 'device',
    outbox: 'page',
    stale: SETTINGS,
  }),
  'settings.removeMcpServer': command({
    params: mcpServerKey,
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: SETTINGS,
  }),
  'settings.saveDirectories': command({
    params: z.strictObject({ directories: z.array(path).max(100) }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: SETTINGS,
  }),
  /** `was` is the name of the prompt that is being edited. */
  'settings.savePrompt': command({
    params: z.strictObject({ was: name.nullable(), name, text: z.string().max(100_000) }),
    result: nothing,
    access: 'device',
    outbox: 'page',
    stale: ['settings.get'],
  }),
  'settings.removePrompt': command({
    params: z.strictObject({ name }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: ['settings.get'],
  }),
  'registry.list': repeatable({ params: none, result: registryListing, access: 'device' }),
  /** Returns SVG. */
  'registry.icon': repeatable({
    params: z.strictObject({ id: name }),
    result: z.string().nullable(),
    access: 'device',
  }),
  'registry.installations': repeatable({ params: none, result: z.array(installation), access: 'device' }),
  'registry.install': command({
    params: z.strictObject({ id: name, digest: name }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: INSTALLED,
  }),
  'registry.cancel': command({
    params: z.strictObject({ id: name }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: INSTALLED,
  }),
  'registry.remove': command({
    params: z.strictObject({ id: name }),
    result: nothing,
    access: 'device',
    outbox: 'hour',
    stale: [...INSTALLED, 'settings.get'],
  }),
};
