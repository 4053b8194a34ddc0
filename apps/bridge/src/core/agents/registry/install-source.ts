import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { chmod, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { terminalText } from '@flybridge/protocol';
import spawn from 'cross-spawn';
import { childEnvironment, type Environment, findCommand } from '../../../platform/environment.ts';
import { messageOf } from '../../../platform/errors.ts';
import { ProcessTree } from '../../../platform/process-tree.ts';
import { openUrl } from './download.ts';
import { installCommand, type Source } from './manifest.ts';
import { inside, unpack } from './unpack.ts';

/** Several times the largest agent seen. */
const MAX_ARCHIVE_BYTES = 1024 * 1024 * 1024;
/** Enough of a package manager's output to say why it failed. */
const KEPT_OUTPUT_CHARACTERS = 2_000;
/** Every format of native programs has a zero byte this early. */
const PROGRAM_HEAD_BYTES = 64;

export interface InstallJob {
  /** A new, empty folder, by its real path. */
  folder: string;
  signal: AbortSignal;
  onProgress(step: string, fraction?: number): void;
}

/** Installs an agent into the job's folder. Returns its program and, where the package tells, its exact version. */
export async function installSource(source: Source, job: InstallJob): Promise<{ program: string; version?: string }> {
  if (source.kind === 'binary') return { program: await installArchive(source, job) };
  const { folder } = job;
  const shortName = basename(source.name);
  if (source.kind === 'uvx') {
    const bin = join(folder, 'bin');
    await runInstaller(installCommand(source), { UV_TOOL_DIR: join(folder, 'tools'), UV_TOOL_BIN_DIR: bin }, job);
    return { program: await existingProgram(join(bin, chooseProgram(await readdir(bin), shortName))) };
  }
  // npm 12 runs only the install scripts that this field allows, and succeeds without the others.
  const project = { private: true, allowScripts: { [source.name]: true } };
  await writeFile(join(folder, 'package.json'), `${JSON.stringify(project)}\n`);
  await runInstaller(installCommand(source), {}, job);
  const root = join(folder, 'node_modules', source.name);
  const { bin, version, scripts } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8'));
  const files: Record<string, string> = typeof bin === 'string' ? { [shortName]: bin } : (bin ?? {});
  const name = chooseProgram(Object.keys(files), shortName);
  const program = await existingProgram(join(folder, 'node_modules', '.bin', basename(name)));
  if ((scripts?.postinstall ?? scripts?.install) && (await isStub(join(root, files[name] ?? ''))))
    throw new Error('its install script did not set up its command. Check whether npm’s ignore-scripts setting is on');
  return { program, version };
}

async function existingProgram(path: string): Promise<string> {
  if (await findCommand(path, childEnvironment({}), '.')) return path;
  throw new Error(`its command “${basename(path)}” is missing from the installed package`);
}

/** Neither a script that names its interpreter nor a native program: what a package ships for its install script to replace. */
async function isStub(file: string): Promise<boolean> {
  const head = await buffer(createReadStream(file, { end: PROGRAM_HEAD_BYTES }));
  return !head.toString('latin1').startsWith('#!') && !head.includes(0);
}

/** As npx and uvx choose: the program named like the package, or its only one. */
function chooseProgram(names: string[], packageName: string): string {
  const name = names.find((other) => other.replace(/\.exe$/, '') === packageName) ?? names[0];
  if (!name) throw new Error('the package has no program');
  return name;
}

async function installArchive(
  source: Source & { kind: 'binary' },
  { folder, signal, onProgress }: InstallJob,
): Promise<string> {
  const file = join(folder, '.download');
  const hash = createHash('sha256');
  try {
    const { size, chunks } = await openUrl(source.archive, MAX_ARCHIVE_BYTES, signal);
    let bytes = 0;
    const counted = async function* (): AsyncGenerator<Uint8Array> {
      for await (const chunk of chunks) {
        hash.update(chunk);
        bytes += chunk.length;
        onProgress(`Downloading, ${(bytes / 1e6).toFixed(1)} MB`, size && Math.min(1, bytes / size));
        yield chunk;
      }
    };
    await pipeline(counted, createWriteStream(file), { signal });
  } catch (error) {
    throw new Error(`${source.archive} can't be downloaded: ${messageOf(error)}`);
  }
  const digest = hash.digest('hex');
  if (source.sha256 && digest !== source.sha256)
    throw new Error(`the download's SHA-256 is ${digest}, and the registry says ${source.sha256}`);
  onProgress('Unpacking');
  await unpack(file, folder, source.cmd, signal);
  await rm(file);
  const program = await inside(folder, source.cmd);
  await chmod(program, 0o755).catch(() => {
    throw new Error(`the archive has no ${source.cmd}`);
  });
  return program;
}

async function runInstaller(
  [command = '', ...args]: string[],
  variables: Environment,
  { folder, signal, onProgress }: InstallJob,
): Promise<void> {
  const tree = new ProcessTree();
  const env = childEnvironment({ ...variables, ...tree.environment });
  const program = await findCommand(command, env, folder);
  if (!program) throw new Error(`it needs ${command}, which is not on PATH`);
  onProgress(`Installing with ${command}`);
  const child = spawn(program, args, {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  tree.register(child.pid);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-KEPT_OUTPUT_CHARACTERS);
    });
  }
  try {
    const [code] = await once(child, 'close', { signal });
    if (code !== 0) throw new Error(`${command} exited with code ${code}.\n${terminalText(output).trim()}`);
  } finally {
    await tree.end();
  }
}
