import { MAX_TRACE_BYTES } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { Film } from 'lucide-react';
import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { postFile } from '../../bridge/http.ts';
import { refresh } from '../../bridge/queries.ts';
import { FileProgress } from '../../ui/FileProgress.tsx';
import { pickFile } from '../../ui/pick-file.ts';
import { useActions } from '../../workbench/actions.ts';
import { useDrops } from '../../workbench/file-drop.ts';

async function openReplay(file: File): Promise<string> {
  const path = `replays?${new URLSearchParams({ name: file.name })}`;
  const { replayId } = await postFile<{ replayId: string }>(path, file, MAX_TRACE_BYTES);
  // The screen goes by the list, which must have the replay by then.
  await refresh({ method: 'replay.list' });
  return replayId;
}

/** Replays a trace that is dropped on any screen, or picked. It shows nothing until then. */
export function OpenTrace(): ReactElement {
  const [, navigate] = useLocation();
  const open = useMutation({ mutationFn: openReplay, onSuccess: (id) => navigate(`/replays/${id}`) });
  useActions([{ name: 'Replay a trace', icon: Film, run: () => pickFile('.jsonl,.ndjson', open.mutate) }]);
  useDrops('trace', ([file]) => open.mutate(file));
  return <FileProgress title="Replay a trace" verb="Reading" of={open} />;
}
