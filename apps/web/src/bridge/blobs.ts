import { MAX_ATTACHMENT_BYTES, type Upload } from '@flybridge/protocol';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { ask, postFile } from './http.ts';
import { useMachineName } from './machine-scope.ts';

/** Attachments can be large, so one is kept only briefly after its row has gone. */
const BLOB_KEPT_MS = 30_000;

export async function upload(file: File): Promise<Upload> {
  const { blobId } = await postFile<{ blobId: string }>('blobs', file, MAX_ATTACHMENT_BYTES, 'it');
  return { blobId, name: file.name.slice(-255) || 'file', mimeType: file.type.slice(0, 255) };
}

export async function fetchBlob(blobId: string, machine: string | undefined): Promise<Blob> {
  return (await ask(`blobs/${blobId}${machine ? `?${new URLSearchParams({ machine })}` : ''}`)).blob();
}

export function useBlob(blobId: string | undefined): UseQueryResult<Blob> {
  const machine = useMachineName();
  return useQuery({
    queryKey: ['blob', blobId, machine],
    queryFn: () => fetchBlob(blobId ?? '', machine),
    enabled: blobId !== undefined,
    gcTime: BLOB_KEPT_MS,
  });
}
