import { type UseMutationResult, useMutation } from '@tanstack/react-query';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { queryClient } from '../../bridge/queries.ts';
import { useSocket } from '../../bridge/use-client.ts';

/** Makes a folder one that sessions can be started in, and passes on its real path. */
export function useOpenFolder(onOpened: (folder: string) => void): UseMutationResult<string, Error, string> {
  const socket = useSocket();
  const machine = useMachineName();
  return useMutation({
    mutationFn: (path: string) => socket.request('folders.open', { path, machine }),
    onSuccess(folder) {
      // Ahead of the refetch, so that the folder is never chosen and unknown at once.
      queryClient.setQueryData<string[]>(['folders.list', { machine }], (known = []) => [
        ...new Set([folder, ...known]),
      ]);
      onOpened(folder);
    },
  });
}
