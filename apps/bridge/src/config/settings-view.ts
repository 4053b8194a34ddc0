import type { McpServerSettings, Settings } from '@flybridge/protocol';
import { agentEntries, type Placed, serverEntries, serverFields } from './entries.ts';
import type { LiveConfig } from './live-config.ts';
import type { McpServerEntry } from './schema.ts';

/** What a page is told of the config. */
export function settingsView({ file, problem, current: { written, problems, warnings, acpV2 } }: LiveConfig): Settings {
  const agents = agentEntries(written);
  return {
    file,
    problem,
    warnings: [...problems, ...warnings],
    agents: agents.map(({ id, entry }) => ({
      id,
      name: entry.name ?? '',
      command: entry.command ?? '',
      args: entry.args ?? [],
      env: Object.keys(entry.env ?? {}),
      additionalDirectories: entry.additionalDirectories ?? [],
      systemPrompt: entry.systemPrompt ?? '',
      proxies: (entry.proxies ?? []).map(({ use = null, name = '', command = '', args, env }) => ({
        use,
        name,
        command,
        args: args ?? [],
        env: Object.keys(env ?? {}),
      })),
      acpV2: entry.acpV2,
    })),
    mcpServers: [
      ...serversView(null, serverEntries(written)),
      ...agents.flatMap((agent) => serversView(agent.id, serverEntries(written, agent))),
    ],
    additionalDirectories: written.additionalDirectories ?? [],
    prompts: Object.entries(written.prompts ?? {}).map(([name, text]) => ({ name, text })),
    acpV2,
  };
}

function serversView(agentId: string | null, servers: Placed<McpServerEntry>[]): McpServerSettings[] {
  return servers.map(({ id: name, entry }) => {
    const fields = serverFields(entry);
    return { ...fields, name, agentId, secrets: Object.keys(fields.secrets) };
  });
}
