import type { McpServerSettings, Settings } from '@flybridge/protocol';
import type { LiveConfig } from './live-config.ts';
import { agentEntries, type McpServerEntry } from './schema.ts';

/** What a page is told of the config. */
export function settingsView({ file, problem, current: { written, warnings, acpV2 } }: LiveConfig): Settings {
  const agents = agentEntries(written);
  return {
    file,
    problem,
    warnings,
    agents: agents.map(({ id, entry }) => ({
      id,
      name: entry.name ?? '',
      command: entry.command ?? '',
      args: entry.args ?? [],
      env: Object.keys(entry.env ?? {}),
      additionalDirectories: entry.additionalDirectories ?? [],
      systemPrompt: entry.systemPrompt ?? '',
      proxies: (entry.proxies ?? []).map(({ use = null, name = '', command = '', args = [], env = {} }) => ({
        use,
        name,
        command,
        args,
        env: Object.keys(env),
      })),
      acpV2: entry.acpV2,
    })),
    mcpServers: [
      ...serversView(null, written.mcpServers),
      ...agents.flatMap(({ id, entry }) => serversView(id, entry.mcpServers)),
    ],
    additionalDirectories: written.additionalDirectories ?? [],
    acpV2,
  };
}

function serversView(agentId: string | null, servers: Record<string, McpServerEntry> = {}): McpServerSettings[] {
  return Object.entries(servers).map(([name, { type, command = '', args = [], url = '', env, headers }]) => ({
    name,
    agentId,
    type: !url ? 'stdio' : type === 'sse' ? 'sse' : 'http',
    command,
    args,
    url,
    secrets: Object.keys((url ? headers : env) ?? {}),
  }));
}
