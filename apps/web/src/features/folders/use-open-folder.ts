import { type UseMutationResult, useMutation } from '@tanstack/react-query';
import { queryClient } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';

/** Makes a folder one that sessions can be started in, and passes on its real path. */
export function useOpenFolder(onOpened: (folder: string) => void): UseMutationResult<string, Error, string> {
  const socket = useSocket();
  return useMutation({
    mutationFn: (path: string) => socket.request('folders.open', { path }),
    onSuccess(folder) {
      // Ahead of the refetch, so that the folder is never chosen and unknown at once.
      queryClient.setQueryData<string[]>(['folders.list', {}], (known = []) => [...new Set([folder, ...known])]);
      onOpened(folder);
    },
  });
}
