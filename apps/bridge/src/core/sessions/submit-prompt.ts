import { isBusy, newTask, type Params, projectOf } from '@flybridge/protocol';
import { isFolder } from '../../platform/files/folders.ts';
import type { SessionContext } from './context.ts';
import { promptAttachments } from './prompts/prompt-attachments.ts';
import type { Session } from './session.ts';

export type SubmittedPrompt = Pick<
  Params<'session.prompt'>,
  'text' | 'mentions' | 'uploads' | 'queued' | 'steer' | 'task'
>;

/** Gives a session a user's prompt, once for each `id`, and in the order of its other commands. */
export function submitPrompt(
  { store, config }: SessionContext,
  session: Session,
  id: string,
  prompt: SubmittedPrompt,
): Promise<void> {
  return session.commands.run(async () => {
    if (await store.hasPrompt(id)) return;
    if (session.state.draft) {
      // The agent that has been waiting must have the settings as they are now.
      await config.refresh();
      await session.renew();
    }
    // The next start reports the missing folder, and keeps the prompt.
    if (!(await isFolder(projectOf(session.state))) && !isBusy(session.state)) await session.stop();
    const attachments = await promptAttachments(store, session.state.folder, prompt);
    const task = prompt.task && newTask(id, prompt.task);
    session.prompt({ id, text: prompt.text, attachments, task }, { queued: prompt.queued });
    if (prompt.steer) session.steer(id);
  });
}
