import type { EntryId } from '@flybridge/protocol';
import type { ProcessInfo } from '../../platform/process-table.ts';

/** Sorts an agent's processes into its own parts and its jobs, and finds the call that began each job. */

/** Some agents announce a call only once its process runs, and not all systems tell a start to less than a second. */
const SLACK_MS = 2_000;
/** What an agent starts late for its own use: MCP servers and language servers. */
const SERVER = /mcp|lang(uage)?-?server|\blsp\b|--stdio/i;

interface AgentProcessInfo extends ProcessInfo {
  argv: string[];
}

/** A tool call that runs a command. */
export interface CommandCall {
  id: EntryId;
  command: string;
  at: number;
  endedAt: number | undefined;
}

/** A process that is no part of the agent, with all that it has started. */
export interface Job {
  /** The first is its root. */
  members: AgentProcessInfo[];
  /** Absent if no call is known to have begun it. */
  callId: EntryId | undefined;
  /** It has left both its parent and its session, as only a daemon does. */
  isDaemon: boolean;
}

export interface JobSurvey {
  /** What the agent had before its first prompt, and still has. */
  baseline: readonly ProcessInfo[];
  /** The rest of its tree. */
  others: readonly AgentProcessInfo[];
  calls: readonly CommandCall[];
  /** By identity, the calls that processes were found to belong to earlier. Their shells may have gone since. */
  known: ReadonlyMap<string, EntryId>;
}

export function findJobs({ baseline, others, calls, known }: JobSurvey): Job[] {
  const agentSessions = new Set(baseline.map(({ session }) => session));
  const inTree = new Set([...baseline, ...others].map(({ pid }) => pid));
  const jobs: Job[] = [];
  const byPid = new Map<number, Job>();
  const bySession = new Map<number, Job>();
  for (const info of others.toSorted((a, b) => a.startedAt - b.startedAt || a.pid - b.pid)) {
    const isInAgentSession = agentSessions.has(info.session);
    const isOrphan = !inTree.has(info.parent);
    const callId = known.get(info.identity) ?? callFor(info, calls);
    let job = byPid.get(info.parent) ?? bySession.get(info.session);
    if (!job) {
      // Agents give a command a session of its own, so that they can end all of it. A server stays in theirs.
      const mayBeCommand =
        !SERVER.test(info.argv.join(' ')) && (isOrphan || calls.some((call) => beganDuring(info, call, 0)));
      if (isInAgentSession && callId === undefined && !mayBeCommand) continue;
      job = { members: [], callId, isDaemon: isOrphan && info.session === info.pid };
      jobs.push(job);
    }
    job.members.push(info);
    byPid.set(info.pid, job);
    if (!isInAgentSession) bySession.set(info.session, job);
    // A shell that the agent keeps for all its commands is older than the call, and is not that call's.
    const [root = info] = job.members;
    if (calls.some((call) => call.id === callId && beganDuring(root, call, SLACK_MS))) job.callId ??= callId;
  }
  return jobs;
}

/** The same command may have been run several times, so the call that was nearest to the process's start counts. */
function callFor(info: AgentProcessInfo, calls: readonly CommandCall[]): EntryId | undefined {
  const distance = ({ at, endedAt = Number.POSITIVE_INFINITY }: CommandCall): number =>
    info.startedAt < at ? at - info.startedAt : Math.max(0, info.startedAt - endedAt);
  const fitting = calls.filter((call) => beganDuring(info, call, SLACK_MS) && runs(info.argv, call.command));
  return fitting.toSorted((a, b) => distance(a) - distance(b) || b.at - a.at)[0]?.id;
}

function beganDuring({ startedAt }: ProcessInfo, { at, endedAt }: CommandCall, slackMs: number): boolean {
  return startedAt >= at - slackMs && (endedAt === undefined || startedAt <= endedAt + slackMs);
}

/** Whether a process is a shell that was given the command, or one of the programs that the command names. */
function runs(argv: string[], command: string): boolean {
  const [given, wanted] = [wordsOf(argv.join(' ')), wordsOf(command)];
  if (given.length === 0 || wanted.length === 0) return false;
  const isShell = argv.some((word) => /^-\w*c$/.test(word));
  // A script's process begins with its interpreter.
  const isScript = argv[1]?.includes('/') && contains(wanted, given.slice(1));
  return (isShell && contains(given, wanted)) || contains(wanted, given) || Boolean(isScript);
}

/** Without quotes, which each shell on the way adds or takes off, and without the folders that PATH puts before a program. */
function wordsOf(line: string): string[] {
  return line
    .replace(/["'\\]/g, '')
    .split(/[\s;&|()<>]+/)
    .map((word) => word.slice(word.lastIndexOf('/') + 1))
    .filter(Boolean);
}

function contains(words: string[], part: string[]): boolean {
  return part.length > 0 && ` ${words.join(' ')} `.includes(` ${part.join(' ')} `);
}
