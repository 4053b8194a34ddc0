import type { Handshake, SessionSetup } from '@flybridge/acp';
import type { Notice } from '@flybridge/protocol';
import type { SessionExtras } from '../agents/definition.ts';
import { childEnvironment, findCommand } from '../agents/environment.ts';
import { isFolder } from '../workspace/folders.ts';

/** What a session is opened with, whether it is new or restored. All that is left out is named in `leftOut`. */
export async function sessionSetup(
  cwd: string,
  { takes }: Handshake,
  shared: SessionExtras,
  own: SessionExtras | undefined,
): Promise<{ params: SessionSetup; leftOut: Notice | undefined }> {
  const reasons: string[] = [];
  const wanted = (reason: string | false): boolean => reason === false || !reasons.push(reason);

  // An agent's own server takes the place of a shared one of the same name.
  const named = new Map([...shared.mcpServers, ...(own?.mcpServers ?? [])].map((server) => [server.name, server]));
  const mcpServers: SessionSetup['mcpServers'] = [];
  for (const server of named.values()) {
    const type = 'type' in server ? server.type : 'stdio';
    const kind = type === 'stdio' ? type : type.toUpperCase();
    if (!wanted(!takes.mcp[type] && `The MCP server “${server.name}”: the agent does not support ${kind} servers.`))
      continue;
    // ACP asks for a full path. A command that we can't find may still be one that the agent can.
    mcpServers.push(
      'type' in server
        ? server
        : {
            ...server,
            command: (await findCommand(server.command, childEnvironment({}), cwd)) ?? server.command,
          },
    );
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
