import { KEY_HEADER } from '@flybridge/protocol';
import { pageKey } from './credentials.ts';

/** Asks one of the bridge's routes. What is large travels this way, so that it holds up nothing on the socket. */
export async function ask(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`api/${path}`, { ...init, headers: { [KEY_HEADER]: pageKey() ?? '' } });
  if (response.ok) return response;
  const { error } = (await response.json().catch(() => ({}))) as { error?: string };
  throw new Error(error ?? `the bridge answered ${response.status}`);
}

/** Posts a file and resolves with the reply. One past the limit is refused here, before it has been sent. */
export async function postFile<Reply>(
  path: string,
  file: File,
  maxBytes: number,
  subject = file.name,
  signal?: AbortSignal,
): Promise<Reply> {
  if (file.size > maxBytes) throw new Error(`${subject} is larger than the limit of ${maxBytes / 1024 / 1024} MiB.`);
  // Otherwise a dropped folder would look like a bridge that is out of reach.
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => Promise.reject(new Error(`${subject} is a folder, or can’t be read.`)));
  return (await ask(path, { method: 'POST', body: file, signal })).json();
}
