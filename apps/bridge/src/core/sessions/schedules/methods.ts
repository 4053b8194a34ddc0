import { Refusal } from '@flybridge/protocol';
import type { SCHEDULE_METHODS } from '@flybridge/protocol/methods';
import { existingFolder } from '../../../platform/files/folders.ts';
import type { Handlers } from '../../journal/handlers.ts';
import type { SessionContext } from '../context.ts';
import type { Schedules } from './schedules.ts';
import { nextTimes } from './timing.ts';

const PREVIEWED_TIMES = 3;

export function scheduleMethods(
  { agents, worktrees }: SessionContext,
  schedules: Schedules,
): Handlers<typeof SCHEDULE_METHODS> {
  return {
    'schedules.list': () => schedules.list(),
    'schedules.preview': (timing) => nextTimes(timing, Date.now(), PREVIEWED_TIMES),
    // What would fail in the night is refused now.
    async 'schedules.save'({ id, schedule }) {
      const agent = await agents.get(schedule.agentId);
      if (!agent) throw new Refusal('not-found', `There is no agent with the id “${schedule.agentId}”.`);
      if (agent.sample) throw new Refusal('invalid', `${agent.name} works only in its own sample project.`);
      const folder = await existingFolder(schedule.folder);
      const problem = schedule.inWorktree && (await worktrees.optionsFor(folder)).problem;
      if (problem) throw new Refusal('invalid', problem);
      await schedules.save(id, { ...schedule, folder });
    },
    'schedules.pause': ({ id, paused }) => schedules.pause(id, paused),
    'schedules.run': ({ id }, caller) => schedules.runNow(id, caller.id),
    'schedules.remove': ({ id }) => schedules.remove(id),
  };
}
