import { type DraftSpec, MAX_IMPORT_BYTES, type SessionState } from '@flybridge/protocol';
import { ask, postFile } from '../../bridge/http.ts';
import { download } from '../../ui/download.ts';
import { isTrace } from '../../workbench/file-drop.ts';

const ENDINGS = { markdown: 'md', json: 'json' };
export type ExportFormat = keyof typeof ENDINGS;

export async function exportSession({ id, title }: SessionState, format: ExportFormat): Promise<void> {
  const name = (title ?? '').replace(/[^\p{L}\p{M}\p{N}]+/gu, '-').replace(/^-|-$/g, '');
  const content = await ask(`sessions/${id}/export/${format}`).then((response) => response.blob());
  download(content, `${[...name].slice(0, 60).join('') || 'session'}.${ENDINGS[format]}`);
}

/** Resolves with the new session's id. `chosen` stands in for the file's own agent and folder, where those are not here. */
export async function importSession(file: File, { agentId, folder, machine }: DraftSpec): Promise<string> {
  if (await isTrace(file))
    throw new Error(`${file.name} is a trace, and no exported session. Drop it on the page to replay it.`);
  const path = `sessions/import?${new URLSearchParams({ agentId, folder, ...(machine && { machine }) })}`;
  return (await postFile<{ sessionId: string }>(path, file, MAX_IMPORT_BYTES)).sessionId;
}
