import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import type { Sandbox, StartOptions } from '@flybridge/driver';
import listed from './real-agents.json' with { type: 'json' };

interface Settings {
  env?: Record<string, string | undefined>;
  /** Under the agent's home: JSON, or a list of lines. `$MODEL_URL` stands for the model server's address. */
  files?: Record<string, unknown>;
}

/** Someone else's program on npm. */
export interface Published {
  id: string;
  name: string;
  package: string;
  version: string;
  minNode: number;
  /** Other packages that it needs, with their versions. */
  alsoInstall?: Record<string, string>;
}

/** An agent, and the settings that point it at the scripted model. `id` is its id in the catalogue. */
export interface RealAgent extends Published, Settings {
  withoutCredentials?: Settings;
}

/** An ACP client. */
export const ACPX: Published = { id: 'acpx', name: 'acpx', package: 'acpx', version: '0.19.1', minNode: 22 };

export const ALL_AGENTS: RealAgent[] = listed;

/** The agents that every spec runs. The others run the common script and the features that they have. */
export const REAL_AGENTS = ALL_AGENTS.filter(({ withoutCredentials }) => withoutCredentials);

/** Each agent in each version of ACP that it speaks. `title` is its column in the matrix. */
export const VARIANTS = ALL_AGENTS.flatMap((agent) => [
  { agent, title: agent.name, acpV2: false },
  ...(agent.id === 'claude' || agent.id === 'codex' ? [{ agent, title: `${agent.name}, v2`, acpV2: true }] : []),
]);

/** Outside the workspace, so that no agent can resolve one of its packages. */
export const AGENTS_FOLDER = process.env.FLYBRIDGE_AGENTS_DIR ?? join(homedir(), '.cache', 'flybridge-test-agents');

/** The agents are downloaded into this, from which a test can install one again without the network. */
export const NPM_CACHE = join(AGENTS_FOLDER, 'npm-cache');

/** Flybridge itself, installed from its tarball. */
export const INSTALLED_FOLDER = join(AGENTS_FOLDER, 'flybridge');

export function installFolder({ id, version }: Published): string {
  return join(AGENTS_FOLDER, `${id}-${version}`);
}

/** The Node that runs an agent, or undefined if there is none that is new enough. */
export function nodeFor(agent: Published): string | undefined {
  return Number.parseInt(process.versions.node, 10) >= agent.minNode
    ? process.execPath
    : process.env.FLYBRIDGE_NEWER_NODE;
}

/** Writes an agent's settings into the sandbox's home, and says how to start a bridge that finds it on PATH. */
export function prepare(sandbox: Sandbox, agent: RealAgent, modelUrl: string, overrides: Settings = {}): StartOptions {
  const fill = (text: string): string => text.replaceAll('$MODEL_URL', modelUrl);
  const { env, files = {} } = { ...agent, ...overrides };
  for (const [file, content] of Object.entries(files)) {
    sandbox.write(
      join(sandbox.home, file),
      `${fill(Array.isArray(content) ? content.join('\n') : JSON.stringify(content))}\n`,
    );
  }
  const folders = [
    join(installFolder(agent), 'node_modules/.bin'),
    dirname(nodeFor(agent) ?? process.execPath),
    '/usr/bin',
    '/bin',
  ];
  return { agent: agent.id, env: { ...JSON.parse(fill(JSON.stringify(env))), PATH: folders.join(delimiter) } };
}
