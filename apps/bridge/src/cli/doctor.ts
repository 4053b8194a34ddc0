import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { CheckResult } from '@flybridge/protocol';
import type { AgentDefinition, SessionExtras } from '../config/agent-definition.ts';
import { type Config, parseConfig } from '../config/config.ts';
import { placeServer } from '../config/mcp-servers.ts';
import { checkAgent } from '../core/agents/probe.ts';
import { Trace } from '../core/agents/wire/trace.ts';
import { childEnvironment, findProgram } from '../platform/environment.ts';
import { messageOf } from '../platform/errors.ts';
import { isFolder } from '../platform/files/folders.ts';
import { installation } from '../platform/installation.ts';
import { maskKeysIn } from '../platform/masking.ts';
import { spawnPty } from '../platform/pty.ts';
import { DEFAULT_CONFIG_FILE } from '../platform/user-folders.ts';
import { DataFolder } from '../store/data-folder.ts';
import { damageIn } from '../store/open-database.ts';
import type { Flags } from './flags.ts';
import { loadAgents, loadConfig, resolveAgent } from './set-up.ts';

/** Most agents answer sooner. After this, silence would look like a hang. */
const SLOW_MS = 3_000;

/** A warning is something to know that stops nothing from working. */
type Finding = CheckResult & { warning?: boolean };

/** `flybridge doctor [AGENT]`: checks the set-up, or one agent, and says what to fix. It exits with 1 if anything needs it. */
export async function doctor(agentName: string | undefined, flags: Flags): Promise<void> {
  const interrupted = new AbortController();
  process.once('SIGINT', () => interrupted.abort()).once('SIGTERM', () => interrupted.abort());
  const report = ({ ok, warning, message, detail }: Finding): void => {
    if (!ok) process.exitCode = 1;
    const lines = detail?.split('\n').map((line) => `        ${line}\n`) ?? [];
    process.stdout.write(`${!ok ? 'FAIL' : warning ? 'warn' : 'ok  '}  ${message}\n${lines.join('')}`);
  };

  if (agentName === undefined) for (const check of [checkNode, checkGit, checkPty]) report(await check());
  const { storeFile } = new DataFolder(flags.dataDir);
  if (agentName === undefined && [storeFile, `${storeFile}-wal`].some(existsSync)) report(checkStore(storeFile));
  const config = await checkConfig(flags, report);
  const known = await loadAgents(config, flags);
  const agents = agentName === undefined ? await inUse(known, config, report) : [resolveAgent(agentName, known)];
  for (const message of await missingExtras([config.extras, ...agents.flatMap(({ extras }) => extras ?? [])]))
    report({ ok: true, warning: true, message });
  for (const agent of agents) {
    if (interrupted.signal.aborted) return;
    const taps = flags.traceDir ? [new Trace(join(flags.traceDir, 'doctor.jsonl'))] : [];
    const timeoutSeconds = config.startTimeoutSeconds;
    const slow = setTimeout(
      () => process.stderr.write(`Waiting up to ${timeoutSeconds} s for ${agent.name}…\n`),
      SLOW_MS,
    );
    const result = await checkAgent(agent, {
      cwd: process.cwd(),
      timeoutSeconds,
      acpV2: config.acpV2,
      taps,
      signal: interrupted.signal,
    });
    clearTimeout(slow);
    report(interrupted.signal.aborted ? { ok: false, message: `The check of ${agent.name} was interrupted.` } : result);
  }
}

async function missingExtras(all: SessionExtras[]): Promise<string[]> {
  const missing: string[] = [];
  for (const server of all.flatMap(({ mcpServers }) => mcpServers)) {
    if ('command' in server && !(await placeServer(server, process.cwd())).found)
      missing.push(`The command “${maskKeysIn(server.command)}” of the MCP server “${server.name}” was not found.`);
  }
  for (const folder of all.flatMap(({ additionalDirectories }) => additionalDirectories))
    if (!(await isFolder(folder))) missing.push(`The additional directory ${folder} does not exist.`);
  return missing;
}

function checkNode(): Finding {
  const ok = process.versions.node.localeCompare(installation.oldestNode, 'en', { numeric: true }) >= 0;
  return {
    ok,
    message: `Node ${process.versions.node}${ok ? '' : ` is too old. Install ${installation.oldestNode} or later.`}`,
  };
}

async function checkGit(): Promise<Finding> {
  try {
    return { ok: true, message: (await promisify(execFile)('git', ['--version'])).stdout.trim() };
  } catch {
    return {
      ok: true,
      warning: true,
      message: 'git was not found on PATH. Most agents use it: install it from https://git-scm.com.',
    };
  }
}

async function checkPty(): Promise<Finding> {
  let output = '';
  try {
    const onOutput = (bytes: Buffer): void => {
      output += bytes.toString();
    };
    const args = ['--print', '"terminal=" + process.stdout.isTTY'];
    await spawnPty({ program: process.execPath, args, cwd: process.cwd(), env: childEnvironment({}), onOutput }).exited;
    if (!output.includes('terminal=true')) throw new Error(`a test command printed “${output.trim()}”`);
    return { ok: true, message: 'A command runs on a PTY.' };
  } catch (error) {
    return {
      ok: false,
      message: `Commands can't run on a PTY: ${messageOf(error)}. Install Flybridge again on this machine, so that node-pty matches it.`,
    };
  }
}

function checkStore(file: string): Finding {
  try {
    const damage = damageIn(file);
    return { ok: damage === undefined, message: damage ?? `The store ${file} is sound.` };
  } catch (error) {
    return { ok: false, message: `Can't check the store ${file}: ${messageOf(error)}` };
  }
}

/** With a broken config, the agents that need none are still checked. */
async function checkConfig(flags: Flags, report: (finding: Finding) => void): Promise<Config> {
  const file = flags.config ?? DEFAULT_CONFIG_FILE;
  try {
    const { current } = await loadConfig(flags);
    for (const message of current.problems) report({ ok: false, message });
    if (current.problems.length === 0) {
      report({
        ok: true,
        message:
          Object.keys(current.written).length > 0
            ? `The config file ${file} is valid.`
            : `There are no settings in ${file}, and none are needed.`,
      });
    }
    for (const message of current.warnings) report({ ok: true, warning: true, message });
    return current;
  } catch (error) {
    report({ ok: false, message: messageOf(error) });
    return parseConfig(file, '');
  }
}

/** The agents that are configured or installed. One of the catalogue's that the user never asked for is no fault. */
async function inUse(
  known: AgentDefinition[],
  config: Config,
  report: (finding: Finding) => void,
): Promise<AgentDefinition[]> {
  const used: AgentDefinition[] = [];
  for (const agent of known) {
    if (!agent.install || config.agents.some(({ id }) => id === agent.id) || (await findProgram(agent)))
      used.push(agent);
  }
  if (used.every(({ sample }) => sample))
    report({
      ok: true,
      warning: true,
      message: 'No coding agent is installed. Press “Add agent” in the page to get one.',
    });
  return used;
}
