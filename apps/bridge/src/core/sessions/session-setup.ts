import type { Handshake, SessionSetup } from '@flybridge/acp';
import type { Notice } from '@flybridge/protocol';
import type { SessionExtras } from '../../config/agent-definition.ts';
import { placeRemoteServer, placeServer } from '../../config/mcp-servers.ts';
import { isFolder } from '../../platform/files/folders.ts';

/** What a session is opened with, whether it is new or restored. All that is left out is named in `leftOut`. */
export async function sessionSetup(
  cwd: string,
  { takes }: Handshake,
  shared: SessionExtras,
  own: SessionExtras | undefined,
): Promise<{ params: SessionSetup; leftOut: Notice | undefined }> {
  const reasons: string[] = [];
  const wanted = (reason: string | false): boolean => reason === false || !reasons.push(reason);

  // An agent's own server takes the place of a shared one of the same name, also when it is switched off.
  const all = [shared, ...(own ? [own] : [])].flatMap((extras) => [...extras.mcpServers, ...extras.unusedServers]);
  const mcpServers: SessionSetup['mcpServers'] = [];
  for (const server of new Map(all.map((one) => [one.name, one])).values()) {
    const usable = (cause: string | false): boolean => wanted(cause && `The MCP server “${server.name}”: ${cause}.`);
    const unsupported = (kind: string): string => `the agent does not support ${kind} servers`;
    if ('command' in server) {
      const placed = await placeServer(server, cwd);
      const cause = !takes.mcp.stdio
        ? unsupported('stdio')
        : !(await isFolder(placed.cwd)) && 'the folder in its "cwd" does not exist';
      if (usable(cause)) mcpServers.push(placed.server);
    } else if ('type' in server) {
      if (usable(!takes.mcp[server.type] && unsupported(server.type.toUpperCase())))
        mcpServers.push(placeRemoteServer(server, cwd));
    } else usable(server.reason ?? false);
  }

  const directories: string[] = [];
  for (const folder of new Set([...shared.additionalDirectories, ...(own?.additionalDirectories ?? [])])) {
    const cause = !takes.additionalDirectories
      ? 'the agent does not take additional directories'
      : !(await isFolder(folder)) && 'it does not exist';
    if (folder !== cwd && wanted(cause && `The directory ${folder}: ${cause}.`)) directories.push(folder);
  }

  const prompt = own?.systemPrompt;
  const hasPrompt =
    prompt && wanted(!takes.systemPrompt[prompt.mode] && 'The system prompt: the agent does not support it.');
  return {
    params: {
      cwd,
      mcpServers,
      additionalDirectories: directories.length > 0 ? directories : undefined,
      systemPrompt: hasPrompt ? { mode: prompt.mode, content: [{ type: 'text', text: prompt.text }] } : undefined,
    },
    leftOut:
      reasons.length > 0
        ? { severity: 'warning', title: 'Some settings are left out of this session.', description: reasons.join('\n') }
        : undefined,
  };
}
