import { KEY_HEADER, MAX_ATTACHMENT_BYTES, type Upload } from '@flybridge/protocol';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { pageKey } from './credentials.ts';

/** Attachments' bytes travel over HTTP, so that a large one holds up nothing on the socket. */

/** They can be large, so one is kept only briefly after its row has gone. */
const BLOB_KEPT_MS = 30_000;

async function ask(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`api/blobs${path}`, { ...init, headers: { [KEY_HEADER]: pageKey.get() ?? '' } });
  if (!response.ok) throw new Error(`the bridge answered ${response.status}`);
  return response;
}

export async function upload(file: File): Promise<Upload> {
  if (file.size > MAX_ATTACHMENT_BYTES)
    throw new Error(`it is larger than the limit of ${MAX_ATTACHMENT_BYTES / 1024 / 1024} MiB`);
  const { blobId } = (await (await ask('', { method: 'POST', body: file })).json()) as { blobId: string };
  return { blobId, name: file.name.slice(-255) || 'file', mimeType: file.type.slice(0, 255) };
}

export async function fetchBlob(blobId: string): Promise<Blob> {
  return (await ask(`/${blobId}`)).blob();
}

export function useBlob(blobId: string | undefined): UseQueryResult<Blob> {
  return useQuery({
    queryKey: ['blob', blobId],
    queryFn: () => fetchBlob(blobId ?? ''),
    enabled: blobId !== undefined,
    gcTime: BLOB_KEPT_MS,
  });
}
