import { createHash } from 'node:crypto';
import { shellLine } from '@flybridge/acp';
import type { InstallPlan } from '@flybridge/protocol';
import { type ParseError, parse } from 'jsonc-parser';
import * as z from 'zod';

/** Reads the ACP registry: its live format, and that of the proposal, where platforms stand directly under `distribution`. */

const optionalText = z.string().optional().catch(undefined);
const launch = { args: z.array(z.string()).default([]), env: z.record(z.string(), z.string()).default({}) };
const packageTarget = z.object({ package: z.string().min(1), ...launch });
const binaryTarget = z.object({
  archive: z.string().min(1),
  cmd: z.string().min(1),
  sha256: z.string().optional(),
  checksum: z.string().optional(),
  ...launch,
});

const entry = z.object({
  // It becomes a folder's name.
  id: z.string().regex(/^[a-z0-9][a-z0-9._-]{0,99}$/),
  name: z.string().min(1).max(200),
  version: z.string().regex(/^\w[\w.+-]{0,99}$/),
  description: z.string().catch(''),
  repository: z
    .url({ protocol: /^https?$/ })
    .optional()
    .catch(undefined),
  license: optionalText,
  icon: optionalText,
  distribution: z.record(z.string(), z.unknown()),
});

export type Source = { args: string[]; env: Record<string, string> } & (
  | { kind: 'npx' | 'uvx'; name: string; spec: string }
  | { kind: 'binary'; archive: string; cmd: string; sha256?: string }
);

export interface Manifest extends Omit<z.infer<typeof entry>, 'distribution'> {
  /** What this machine can install, the best first. */
  sources: Source[];
}

function thisPlatform(): string {
  const cpu = { x64: 'x86_64', arm64: 'aarch64' }[process.arch as string] ?? process.arch;
  return `${process.platform === 'win32' ? 'windows' : process.platform}-${cpu}`;
}

/** Throws if the text is no registry at all. An entry that can't be read is only named in `skipped`. */
export function parseRegistry(
  text: string,
  url: string,
  platform = thisPlatform(),
): { manifests: Manifest[]; skipped: string[] } {
  const errors: ParseError[] = [];
  const document: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors[0]) throw new Error(`it is not valid JSON at line ${text.slice(0, errors[0].offset).split('\n').length}`);
  const { agents, distribution } = Object(document);
  const entries: unknown = Array.isArray(document) ? document : distribution ? [document] : agents;
  if (!Array.isArray(entries)) throw new Error('it has no list of agents');

  const manifests = new Map<string, Manifest>();
  const skipped: string[] = [];
  for (const [index, raw] of entries.entries()) {
    try {
      const { distribution: targets, ...about } = entry.parse(raw);
      if (manifests.has(about.id)) throw new Error('its id is used twice');
      manifests.set(about.id, { ...about, sources: sourcesOf(targets, about.version, url, platform) });
    } catch (error) {
      const [issue] = error instanceof z.ZodError ? error.issues : [];
      const cause = issue ? `${issue.path.join('.') || 'it'} is missing or invalid` : (error as Error).message;
      skipped.push(`${String(Object(raw).id ?? `entry ${index + 1}`).slice(0, 100)} (${cause})`);
    }
  }
  return { manifests: [...manifests.values()], skipped };
}

function sourcesOf(targets: Record<string, unknown>, version: string, registryUrl: string, platform: string): Source[] {
  const sources: Source[] = [];
  const binary = Object(targets.binary)[platform] ?? targets[platform];
  if (binary) {
    const { archive, checksum, sha256 = checksum, ...rest } = binaryTarget.parse(binary);
    const digest = sha256?.replace(/^sha256[:-]/i, '').toLowerCase();
    if (digest !== undefined && !/^[\da-f]{64}$/.test(digest)) throw new Error('its checksum is not a SHA-256');
    sources.push({ kind: 'binary', archive: linkedUrl(archive, registryUrl), sha256: digest, ...rest });
  }
  for (const kind of ['npx', 'uvx'] as const) {
    if (!targets[kind]) continue;
    const { package: written, ...rest } = packageTarget.parse(targets[kind]);
    // Only a name and a version: a flag, a path or a URL here would be an instruction to the package manager.
    const [, name, extras = '', pinned] =
      /^((?:@[\w.-]+\/)?\w[\w.-]*)(\[[\w,-]+\])?(?:(?:@|==)(\w[\w.+!-]*))?$/.exec(written) ?? [];
    if (!name) throw new Error('its package is not a name with a version');
    const exact = pinned && /^\d+\.\d+/.test(pinned) ? pinned : version;
    sources.push({ kind, name, spec: kind === 'npx' ? `${name}@${exact}` : `${name}${extras}==${exact}`, ...rest });
  }
  return sources;
}

/** A URL in a registry: on the web by HTTPS, or wherever the registry itself is. */
export function linkedUrl(link: string, registryUrl: string): string {
  const [url, registry] = [new URL(link, registryUrl), new URL(registryUrl)];
  const local = registry.protocol === 'file:' && ['file:', 'http:'].includes(url.protocol);
  if (url.protocol === 'https:' || local || (url.protocol === 'http:' && registry.protocol === 'http:'))
    return url.href;
  throw new Error('it links to a URL that is not HTTPS');
}

/** The command that installs a package into the current folder. */
export function installCommand({ kind, spec }: Source & { spec: string }): string[] {
  return kind === 'npx'
    ? ['npm', 'install', '--prefix', '.', '--save-exact', '--no-audit', '--no-fund', spec]
    : ['uv', 'tool', 'install', spec];
}

export function planOf(source: Source): InstallPlan {
  const variables = Object.entries(source.env).map(([name, value]) => `${name}=${value}`);
  const runs = (program: string): string => shellLine([...variables, program, ...source.args]);
  const digest = createHash('sha256').update(JSON.stringify(source)).digest('hex');
  return source.kind === 'binary'
    ? { kind: 'binary', source: source.archive, checksum: source.sha256 !== undefined, runs: runs(source.cmd), digest }
    : {
        kind: source.kind,
        source: source.spec,
        checksum: false,
        installs: shellLine(installCommand(source)),
        runs: runs(source.name),
        digest,
      };
}
