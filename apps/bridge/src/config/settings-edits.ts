import { isDeepStrictEqual } from 'node:util';
import { type Params, problemWithSecrets, Refusal, type SecretKind } from '@flybridge/protocol';
import type { JSONPath } from 'jsonc-parser';
import { CATALOGUE } from './catalogue.ts';
import {
  AGENT_BLOCKS,
  agentEntries,
  type Placed,
  serverEntries,
  serverFields,
  urlKey,
  variablesPath,
} from './entries.ts';
import { arrangeList, moveProperty, removeIfEmpty, setValue } from './jsonc-edit.ts';
import { isHttpUrl } from './read-servers.ts';
import type { AgentEntry, ConfigFile, McpServerEntry, ProxyEntry } from './schema.ts';

/**
 * The changes that a page can make, each from the file's text to its new text. A field is written only if it differs from
 * what the form was shown, so everything else keeps its spelling and its comments.
 */

type AgentEdit = Params<'settings.saveAgent'>;
type ServerEdit = Params<'settings.saveMcpServer'>;
type ProxyEdit = NonNullable<AgentEdit['proxies']>[number];
type ServerKey = Params<'settings.removeMcpServer'>;

const LOCAL_KEYS = ['type', 'command', 'args', 'env', 'environment', 'cwd'];
const REMOTE_KEYS = ['type', 'url', 'serverUrl', 'httpUrl', 'headers'];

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

/** `usualName` is what the agent is called while its entry has no name. */
export function saveAgent(source: string, file: ConfigFile, id: string, edit: AgentEdit, usualName = id): string {
  const { path, entry } = agentPlace(file, id);
  refuseIfUnreadable(entry);
  const isOwn = edit.id === null || (entry.command && entry.type !== 'registry' && !inCatalogue(id));
  if (isOwn && !edit.command) throw new Refusal('invalid', 'An agent needs a command.');
  let text = setField(source, [...path, 'name'], entry.name ?? usualName, edit.name);
  text = setProgram(text, path, entry, edit);
  text = setField(text, [...path, 'additionalDirectories'], entry.additionalDirectories, edit.additionalDirectories);
  text = setField(text, [...path, 'systemPrompt'], entry.systemPrompt, edit.systemPrompt);
  if (edit.proxies) text = setProxies(text, [...path, 'proxies'], entry.proxies ?? [], edit.proxies);
  if (edit.acpV2 !== undefined) text = setValue(text, [...path, 'acpV2'], edit.acpV2);
  return edit.command || text === source ? text : markAsInstalled(text, file, id);
}

export function removeAgent(text: string, id: string): string {
  return AGENT_BLOCKS.reduce((edited, key) => setValue(edited, [key, id], undefined), text);
}

export function saveMcpServer(source: string, file: ConfigFile, edit: ServerEdit): string {
  const { was, name, agentId, type, url } = edit;
  const earlier = was ? findServer(file, was) : undefined;
  const entry = earlier?.entry ?? {};
  refuseIfUnreadable(entry);
  const stays = earlier && was?.agentId === agentId;
  if (findServer(file, edit) && !(stays && was.name === name))
    throw new Refusal('conflict', `There is already an MCP server named “${name}”.`);
  const isLocal = type === 'stdio';
  // A URL with a placeholder is checked once that is filled in.
  if (!(isLocal ? edit.command : isHttpUrl(url) || /\$\{|\{env:/.test(url))) {
    const need = isLocal ? 'a command' : 'a URL that starts with http:// or https://';
    throw new Refusal('invalid', `An MCP server of this type needs ${need}.`);
  }

  const owner = agentId === null ? [] : agentPlace(file, agentId).path;
  const path = [...(stays ? earlier.path.slice(0, -1) : [...owner, 'mcpServers']), name];
  let text = earlier ? moveProperty(source, earlier.path, path) : source;
  if (agentId !== null && !stays) text = markAsInstalled(text, file, agentId);

  const shown = serverFields(entry);
  const sameKind = isLocal === (shown.type === 'stdio');
  const stored = sameKind ? shown.secrets : {};
  if (!sameKind) for (const key of isLocal ? REMOTE_KEYS : LOCAL_KEYS) text = setValue(text, [...path, key], undefined);
  if (isLocal) {
    text = setCommandLine(text, path, entry, edit);
    text = setSecrets(text, [...path, ...variablesPath(entry)], 'variable', stored, edit.secrets);
  } else {
    text = setField(text, [...path, 'type'], shown.type, type);
    text = setField(text, [...path, urlKey(entry)], shown.url, url);
    text = setSecrets(text, [...path, 'headers'], 'header', stored, edit.secrets);
  }
  if (edit.disabled === undefined || edit.disabled === shown.disabled) return text;
  if (entry.enabled !== undefined) text = setValue(text, [...path, 'enabled'], !edit.disabled);
  if (entry.enabled === undefined || entry.disabled) text = setValue(text, [...path, 'disabled'], edit.disabled);
  return text;
}

export function removeMcpServer(text: string, file: ConfigFile, key: ServerKey): string {
  const server = findServer(file, key);
  return server ? setValue(text, server.path, undefined) : text;
}

export function saveDirectories(text: string, file: ConfigFile, directories: string[]): string {
  return setField(text, ['additionalDirectories'], file.additionalDirectories, directories);
}

function setProxies(source: string, path: JSONPath, stored: ProxyEntry[], edits: ProxyEdit[]): string {
  if (stored.length + edits.length === 0) return source;
  // By its command too, so that a list that was reordered in the file can't hand one proxy another's keys.
  const claimed = edits.map(({ was }) =>
    was && (stored[was.index]?.use ?? stored[was.index]?.command) === was.program ? was.index : undefined,
  );
  const sources = claimed.map((from, index) => (claimed.indexOf(from) === index ? from : undefined));
  const elements = sources.map((from) => (from === undefined ? { value: {} } : { from }));
  let text = arrangeList(source, path, elements);
  for (const [index, edit] of edits.entries()) {
    if (!edit.use && !edit.command) throw new Refusal('invalid', 'A proxy needs a command.');
    const entry = stored[sources[index] ?? -1] ?? {};
    text = setField(text, [...path, index, 'use'], entry.use, edit.use ?? '');
    text = setField(text, [...path, index, 'name'], entry.name, edit.name);
    text = setProgram(text, [...path, index], entry, edit.use ? { ...edit, command: '' } : edit);
  }
  return removeIfEmpty(text, path);
}

function setProgram(
  source: string,
  path: JSONPath,
  entry: AgentEntry | ProxyEntry,
  edit: AgentEdit | ProxyEdit,
): string {
  let text = setField(source, [...path, 'command'], entry.command, edit.command);
  text = setField(text, [...path, 'args'], entry.args, edit.args);
  return setSecrets(text, [...path, 'env'], 'variable', entry.env ?? {}, edit.env);
}

/** A server's `command` may be a list of words, or an object, that holds the arguments too. */
function setCommandLine(source: string, path: JSONPath, entry: McpServerEntry, { command, args }: ServerEdit): string {
  const shown = serverFields(entry);
  const at = [...path, 'command'];
  if (command === shown.command && isDeepStrictEqual(args, shown.args)) return source;
  if (typeof entry.command !== 'object')
    return setField(setField(source, at, entry.command, command), [...path, 'args'], entry.args, args);
  const text = setField(source, [...path, 'args'], entry.args, []);
  return Array.isArray(entry.command)
    ? setValue(text, at, [command, ...args])
    : setField(setValue(text, [...at, 'path'], command), [...at, 'args'], entry.command.args, args);
}

function setSecrets(
  source: string,
  path: JSONPath,
  kind: SecretKind,
  stored: Record<string, string>,
  edited: AgentEdit['env'],
): string {
  const problem = problemWithSecrets(kind, edited);
  if (problem) throw new Refusal('invalid', problem);
  let text = source;
  for (const { name, value } of edited) {
    const old = Object.hasOwn(stored, name) ? stored[name] : undefined;
    if ((value ?? old) === undefined)
      throw new Refusal('conflict', `${name} has no value in the file any more. Type one.`);
    if (value !== null && value !== old) text = setValue(text, [...path, name], value);
  }
  for (const name of Object.keys(stored))
    if (!edited.some((secret) => secret.name === name)) text = setValue(text, [...path, name], undefined);
  return text === source ? text : removeIfEmpty(text, path);
}

/** A form shows a missing key as an empty field, and an emptied field removes its key. */
function setField<Value extends string | string[]>(
  text: string,
  path: JSONPath,
  old: Value | null | undefined,
  value: Value,
): string {
  if (isDeepStrictEqual(old, value) || (!old?.length && value.length === 0)) return text;
  return removeIfEmpty(setValue(text, path, value || undefined), path);
}

function agentPlace(file: ConfigFile, id: string): Placed<AgentEntry> {
  return agentEntries(file).find((agent) => agent.id === id) ?? { id, path: ['agents', id], entry: {} };
}

function findServer(file: ConfigFile, { name, agentId }: ServerKey): Placed<McpServerEntry> | undefined {
  return serverEntries(file, agentId === null ? undefined : agentPlace(file, agentId)).find(({ id }) => id === name);
}

/** An entry without a command is valid only for the catalogue's agents, or if it says that it is the registry's. */
function markAsInstalled(text: string, file: ConfigFile, id: string): string {
  const isNew = !agentEntries(file).some((agent) => agent.id === id);
  return isNew && !inCatalogue(id) ? setValue(text, ['agents', id, 'type'], 'registry') : text;
}

function inCatalogue(id: string): boolean {
  return CATALOGUE.some((known) => known.id === id);
}

/** Its form lacks the part that could not be read, and saving would write over that part. */
function refuseIfUnreadable({ problem }: AgentEntry | McpServerEntry): void {
  if (problem) throw new Refusal('conflict', `Fix this entry in the config file first: ${problem}.`);
}
