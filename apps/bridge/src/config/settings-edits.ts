import { type Params, Refusal } from '@flybridge/protocol';
import { CATALOGUE } from '../agents/catalogue.ts';
import { renameKey, setValue } from './jsonc-edit.ts';
import { type AgentEntry, agentEntries, type ConfigFile, type McpServerEntry, type ProxyEntry } from './schema.ts';

/** The changes that a page can make, each from the file's text to its new text. Keys that a form lacks are left alone. */

type Secrets = Params<'settings.saveAgent'>['env'];
type ProxyEdit = NonNullable<Params<'settings.saveAgent'>['proxies']>[number];
type ServerKey = Params<'settings.removeMcpServer'>;

/** A new agent's id: its name as a slug, made unique. */
export function newAgentId(name: string, taken: readonly string[]): string {
  const slug =
    name
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '') || 'agent';
  let id = slug;
  for (let number = 2; taken.includes(id); number++) id = `${slug}-${number}`;
  return id;
}

export function saveAgent(text: string, file: ConfigFile, id: string, edit: Params<'settings.saveAgent'>): string {
  const { path, entry } = agentPlace(file, id);
  if (edit.id === null && !edit.command) throw new Refusal('invalid', 'An agent needs a command.');
  return setFields(edit.command ? text : ensureAgent(text, file, id), path, {
    name: edit.name === id ? entry?.name && id : edit.name,
    command: edit.command || undefined,
    args: nonEmpty(edit.args),
    env: mergeSecrets(edit.env, entry?.env),
    additionalDirectories: nonEmpty(edit.additionalDirectories),
    systemPrompt: edit.systemPrompt || undefined,
    ...(edit.proxies && { proxies: nonEmpty(edit.proxies.map((proxy) => proxyEntry(proxy, entry?.proxies))) }),
    acpV2: edit.acpV2 ?? entry?.acpV2,
  });
}

export function removeAgent(text: string, id: string): string {
  return setValue(setValue(text, ['agents', id], undefined), ['agent_servers', id], undefined);
}

export function saveMcpServer(text: string, file: ConfigFile, edit: Params<'settings.saveMcpServer'>): string {
  const { was, type } = edit;
  const { path, entry: existing } = serverPlace(file, edit);
  const inPlace = was?.name === edit.name && was.agentId === edit.agentId;
  if (existing && !inPlace) throw new Refusal('conflict', `There is already an MCP server named “${edit.name}”.`);
  if (!(type === 'stdio' ? edit.command : /^https?:\/\/./.test(edit.url))) {
    throw new Refusal(
      'invalid',
      `An MCP server of this type needs ${type === 'stdio' ? 'a command' : 'a URL that starts with http:// or https://'}.`,
    );
  }
  const earlier = was ? serverPlace(file, was).entry : undefined;
  const secrets = mergeSecrets(edit.secrets, type === 'stdio' ? earlier?.env : earlier?.headers);
  const blank = {
    type: undefined,
    command: undefined,
    args: undefined,
    env: undefined,
    url: undefined,
    headers: undefined,
  };
  const fields =
    type === 'stdio'
      ? { command: edit.command, args: nonEmpty(edit.args), env: secrets }
      : { type, url: edit.url, headers: secrets };
  let moved = text;
  if (was?.agentId === edit.agentId) moved = renameKey(text, serverPlace(file, was).path, edit.name);
  else if (was) moved = removeMcpServer(text, file, was);
  return setFields(edit.agentId === null ? moved : ensureAgent(moved, file, edit.agentId), path, {
    ...blank,
    ...fields,
  });
}

export function removeMcpServer(text: string, file: ConfigFile, key: ServerKey): string {
  return setValue(text, serverPlace(file, key).path, undefined);
}

export function saveDirectories(text: string, directories: string[]): string {
  return setValue(text, ['additionalDirectories'], nonEmpty(directories));
}

function proxyEntry({ was, use, name, command, args, env }: ProxyEdit, stored: ProxyEntry[] = []): ProxyEntry {
  if (!use && !command) throw new Refusal('invalid', 'A proxy needs a command.');
  // By its command too, so that a list that was reordered in the file can't hand one proxy another's keys.
  const earlier = was && stored[was.index];
  const isSame = was && (earlier?.use ?? earlier?.command) === was.program;
  return {
    ...(use ? { use } : { command }),
    name: name || undefined,
    args: nonEmpty(args),
    env: mergeSecrets(env, isSame ? earlier?.env : undefined),
  };
}

function agentPlace(file: ConfigFile, id: string): { path: string[]; entry?: AgentEntry } {
  return agentEntries(file).find((agent) => agent.id === id) ?? { path: ['agents', id] };
}

function serverPlace(file: ConfigFile, { name, agentId }: ServerKey): { path: string[]; entry?: McpServerEntry } {
  const owner = agentId === null ? { path: [], entry: file } : agentPlace(file, agentId);
  const servers = owner.entry?.mcpServers ?? {};
  return { path: [...owner.path, 'mcpServers', name], entry: Object.hasOwn(servers, name) ? servers[name] : undefined };
}

/** An entry without a command is valid only for the catalogue's agents, or if it says that it is the registry's. */
function ensureAgent(text: string, file: ConfigFile, id: string): string {
  const { path, entry } = agentPlace(file, id);
  return entry || CATALOGUE.some((known) => known.id === id) ? text : setValue(text, path, { type: 'registry' });
}

function mergeSecrets(edited: Secrets, stored: Record<string, string> = {}): Record<string, string> | undefined {
  const pairs = edited.map(({ name, value }): [string, string] => {
    const kept = value ?? (Object.hasOwn(stored, name) ? stored[name] : undefined);
    if (kept === undefined) throw new Refusal('conflict', `${name} has no value in the file any more. Type one.`);
    return [name, kept];
  });
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}

function setFields(text: string, path: string[], fields: object): string {
  return Object.entries(fields).reduce((edited, [key, value]) => setValue(edited, [...path, key], value), text);
}

function nonEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}
