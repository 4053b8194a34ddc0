import { type Adapter, shellLine } from '@flybridge/acp';
import type { BackgroundWork, EntryId } from '@flybridge/protocol';
import type { Job } from '../../terminals/jobs.ts';
import type { Conversation } from '../agent-client.ts';

/** Joins what an agent reports of its background work with what its processes show. */

/** More than a row of the list shows. */
const TITLE_CHARACTERS = 300;
/** A command's last processes may outlast its call by a moment. */
const SETTLE_MS = 500;

export interface DetectedWork {
  /** The same for as long as it is the same work. */
  key: string;
  work: Pick<BackgroundWork, 'kind' | 'title' | 'since' | 'entryId' | 'terminalId'>;
  jobs: Job[];
  endAtAgent?(): Promise<unknown>;
}

interface Sources {
  conversation: Conversation;
  adapter: Adapter;
  mask(text: string): string;
  cancelChild(sessionId: string): void;
  running: Job[];
  /** During a turn, only what the agent does not wait for is background work. */
  isInTurn: boolean;
  isListed(key: string): boolean;
}

export function workKey(kind: BackgroundWork['kind'], id: EntryId | string | undefined): string {
  return `${kind} ${id}`;
}

export function gatherWork(sources: Sources): DetectedWork[] {
  const subagents = subagentsOf(sources);
  return [...subagents, ...commandsOf(sources, subagents), ...unexplained(sources)];
}

function subagentsOf({
  conversation: { transcript },
  running,
  isInTurn,
  isListed,
  cancelChild,
}: Sources): DetectedWork[] {
  const { subagents, calls } = transcript;
  return subagents
    .open()
    .filter(
      ({ entry }) =>
        !isInTurn ||
        transcript.isLeftRunning(entry.id) ||
        isListed(workKey('subagent', subagents.beginningOf(entry.id))),
    )
    .map(({ source, entry: { id, title, at, canCancel } }) => {
      const beganAt = subagents.beginningOf(id);
      const isOwn = ({ callId }: Job): boolean =>
        callId !== undefined &&
        calls.isOpen(callId) &&
        subagents.beginningOf(calls.peek(callId)?.parent ?? 0) === beganAt;
      return {
        key: workKey('subagent', beganAt),
        work: { kind: 'subagent', title, since: at, entryId: id },
        jobs: running.filter(isOwn),
        endAtAgent: canCancel ? async () => cancelChild(source) : undefined,
      };
    });
}

function commandsOf(
  { conversation, adapter, running, isInTurn, isListed }: Sources,
  subagents: DetectedWork[],
): DetectedWork[] {
  const { transcript } = conversation;
  const { calls } = transcript;
  const reported = new Map(adapter.reportedWork().map(({ entryId, end }) => [entryId, end]));
  const jobs = running.filter((job) => !subagents.some((subagent) => subagent.jobs.includes(job)));
  const isLeft = (id: EntryId): boolean =>
    calls.isOpen(id) ? transcript.isLeftRunning(id) : (calls.peek(id)?.endedAt ?? 0) + SETTLE_MS < Date.now();
  const ids = new Set([...reported.keys(), ...jobs.flatMap(({ callId }) => callId ?? [])]);
  return [...ids].flatMap((id): DetectedWork[] => {
    const key = workKey('command', id);
    if (isInTurn && !reported.has(id) && !isListed(key) && !isLeft(id)) return [];
    const own = jobs.filter(({ callId }) => callId === id);
    const call = calls.peek(id);
    const work = {
      kind: 'command',
      title: (call?.body.command ?? call?.title ?? 'Command').slice(0, TITLE_CHARACTERS),
      since: call?.startedAt ?? Date.now(),
      entryId: id,
      terminalId: call?.body.content.find((item) => item.type === 'terminal')?.terminalId,
    } as const;
    return [{ key, work, jobs: own, endAtAgent: reported.get(id) }];
  });
}

/** While the agent waits for a call, a process that fits no call may still be that one's. */
function unexplained({ conversation: { transcript }, running, isInTurn, isListed, mask }: Sources): DetectedWork[] {
  const isWaiting = isInTurn && transcript.calls.open.some((id) => transcript.isAwaited(id));
  return running.flatMap((job): DetectedWork[] => {
    const [root] = job.members;
    if (!root || job.callId !== undefined) return [];
    const key = workKey('process', root.identity);
    if (!isListed(key) && (isWaiting || (isInTurn && root.startedAt + SETTLE_MS > Date.now()))) return [];
    const title = mask(shellLine(root.argv)).slice(0, TITLE_CHARACTERS);
    return [{ key, work: { kind: 'process', title, since: Math.round(root.startedAt) }, jobs: [job] }];
  });
}
