import type { Handshake, NewSessionRequest } from '@flybridge/acp';
import type { Notice } from '@flybridge/protocol';
import type { SessionExtras } from '../agents/definition.ts';
import { childEnvironment, findCommand } from '../agents/environment.ts';
import { isFolder } from '../workspace/folders.ts';

/** What a session is opened with, whether it is new or restored. All that is left out is named in `leftOut`. */
export async function sessionSetup(
  cwd: string,
  { capabilities }: Handshake,
  shared: SessionExtras,
  own: SessionExtras | undefined,
): Promise<{ params: NewSessionRequest; leftOut: Notice | undefined }> {
  const reasons: string[] = [];
  const wanted = (reason: string | false): boolean => reason === false || !reasons.push(reason);
  const can = capabilities.sessionCapabilities;

  // An agent's own server takes the place of a shared one of the same name.
  const named = new Map([...shared.mcpServers, ...(own?.mcpServers ?? [])].map((server) => [server.name, server]));
  const mcpServers: NewSessionRequest['mcpServers'] = [];
  for (const server of named.values()) {
    if (!('type' in server)) {
      // ACP asks for a full path. A command that we can't find may still be one that the agent can.
      mcpServers.push({
        ...server,
        command: (await findCommand(server.command, childEnvironment({}), cwd)) ?? server.command,
      });
    } else if (
      wanted(
        !capabilities.mcpCapabilities?.[server.type] &&
          `The MCP server “${server.name}”: the agent does not support ${server.type.toUpperCase()} servers.`,
      )
    ) {
      mcpServers.push(server);
    }
  }

  const directories: string[] = [];
  for (const folder of new Set([...shared.additionalDirectories, ...(own?.additionalDirectories ?? [])])) {
    const cause = !can?.additionalDirectories
      ? 'the agent does not take additional directories'
      : !(await isFolder(folder)) && 'it does not exist';
    if (folder !== cwd && wanted(cause && `The directory ${folder}: ${cause}.`)) directories.push(folder);
  }

  const prompt = own?.systemPrompt;
  const takesPrompt = prompt?.mode === 'override' ? can?.systemPrompt?.mode?.override : can?.systemPrompt;
  const hasPrompt = prompt && wanted(!takesPrompt && 'The system prompt: the agent does not support it.');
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
