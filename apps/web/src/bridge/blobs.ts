import { MAX_ATTACHMENT_BYTES, type Upload } from '@flybridge/protocol';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { ask, postFile } from './http.ts';

/** Attachments can be large, so one is kept only briefly after its row has gone. */
const BLOB_KEPT_MS = 30_000;

export async function upload(file: File): Promise<Upload> {
  const { blobId } = await postFile<{ blobId: string }>('blobs', file, MAX_ATTACHMENT_BYTES, 'it');
  return { blobId, name: file.name.slice(-255) || 'file', mimeType: file.type.slice(0, 255) };
}

export async function fetchBlob(blobId: string): Promise<Blob> {
  return (await ask(`blobs/${blobId}`)).blob();
}

export function useBlob(blobId: string | undefined): UseQueryResult<Blob> {
  return useQuery({
    queryKey: ['blob', blobId],
    queryFn: () => fetchBlob(blobId ?? ''),
    enabled: blobId !== undefined,
    gcTime: BLOB_KEPT_MS,
  });
}
