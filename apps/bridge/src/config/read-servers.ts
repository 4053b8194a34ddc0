import { expandHome } from '../platform/files/folders.ts';
import type { SessionExtras } from './agent-definition.ts';
import type { ConfigDocument } from './document.ts';
import { type Placed, serverFields } from './entries.ts';
import { type ConfiguredServer, namesFolder } from './mcp-servers.ts';
import { programPath } from './paths.ts';
import { fillValue, fillWord, UnfilledPlaceholder } from './placeholders.ts';
import type { McpServerEntry } from './schema.ts';

/** Turns entries into servers. One that can't be used is reported to the document, and costs only itself. */
export function readServers(
  document: ConfigDocument,
  entries: readonly Placed<McpServerEntry>[],
  folder: string,
): Pick<SessionExtras, 'mcpServers' | 'unusedServers'> {
  const mcpServers: ConfiguredServer[] = [];
  const unusedServers: SessionExtras['unusedServers'] = [];
  for (const { id: name, path, entry } of entries) {
    if (serverFields(entry).disabled) {
      unusedServers.push({ name });
      continue;
    }
    try {
      const read = entry.problem ? undefined : readServer(name, entry, folder);
      if (typeof read === 'object') mcpServers.push(read);
      else unusedServers.push({ name, reason: read ? document.reject(path, read) : entry.problem });
    } catch (error) {
      if (!(error instanceof UnfilledPlaceholder)) throw error;
      document.reject(path, error.message);
      unusedServers.push({ name, reason: error.message });
    }
  }
  return { mcpServers, unusedServers };
}

export function isHttpUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}

/** The server, or what is wrong with its entry. */
function readServer(name: string, entry: McpServerEntry, folder: string): ConfiguredServer | string {
  const { type, command, args, url, secrets } = serverFields(entry);
  const pairs = Object.entries(secrets).map(([key, value]) => ({ name: key, value: fillValue(value) }));
  if (type !== 'stdio') {
    const filled = fillWord(url).trim();
    return isHttpUrl(filled)
      ? { type, name, url: filled, headers: pairs }
      : 'expected a URL that starts with http:// or https://';
  }
  if (!command) return 'an MCP server needs a "command" or a "url"';
  const program = expandHome(fillWord(command));
  return {
    name,
    command: entry.cwd || namesFolder(program) ? program : programPath(program, folder),
    args: args.map((word) => expandHome(fillWord(word, Object.keys(secrets)))),
    env: pairs.map((pair) => ({ ...pair, value: expandHome(pair.value) })),
    ...(entry.cwd && { cwd: expandHome(fillWord(entry.cwd)) }),
  };
}
