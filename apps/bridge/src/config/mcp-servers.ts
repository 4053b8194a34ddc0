import { basename, resolve } from 'node:path';
import type { McpServer } from '@flybridge/acp';
import { childEnvironment, findCommand } from '../platform/environment.ts';
import { installation } from '../platform/installation.ts';

/** The config's MCP servers, as far as they depend on a session's folder. */

type LocalServer = Extract<McpServer, { command: string }> & { cwd?: string };
type RemoteServer = Extract<McpServer, { url: string }>;
export type ConfiguredServer = LocalServer | RemoteServer;

export const FOLDER_PLACEHOLDERS = new Map<string, (folder: string) => string>([
  [`\${workspaceFolder}`, (folder) => folder],
  [`\${workspaceFolderBasename}`, (folder) => basename(folder)],
]);

export function namesFolder(text: string): boolean {
  return [...FOLDER_PLACEHOLDERS.keys()].some((placeholder) => text.includes(placeholder));
}

function fillFolder(text: string, folder: string, encode: (value: string) => string = String): string {
  return text.replace(/\$\{\w+\}/g, (written) => {
    const value = FOLDER_PLACEHOLDERS.get(written)?.(folder);
    return value === undefined ? written : encode(value);
  });
}

export function placeRemoteServer(server: RemoteServer, folder: string): McpServer {
  const headers = server.headers.map(({ name, value }) => ({ name, value: fillFolder(value, folder) }));
  return { ...server, url: fillFolder(server.url, folder, encodeURIComponent), headers };
}

/** The server as an agent is told of it, the folder in which it will run, and whether its command was found. */
export async function placeServer(
  configured: LocalServer,
  folder: string,
): Promise<{ server: McpServer; cwd: string; found: boolean }> {
  const fill = (text: string): string => fillFolder(text, folder);
  const cwd = resolve(folder, fill(configured.cwd ?? '.'));
  const env = configured.env.map(({ name, value }) => ({ name, value: fill(value) }));
  // ACP asks for a full path. A command that we can't find may still be one that the agent can.
  const found = await findCommand(fill(configured.command), childEnvironment({}), cwd);
  const line = [found ?? fill(configured.command), ...configured.args.map(fill)];
  // ACP has no field for a server's working folder.
  const [command = '', ...args] = configured.cwd ? [process.execPath, installation.runInFolder, cwd, ...line] : line;
  return { server: { name: configured.name, command, args, env }, cwd, found: found !== undefined };
}
