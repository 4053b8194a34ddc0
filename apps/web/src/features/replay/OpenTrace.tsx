import { MAX_TRACE_BYTES } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { Film } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { useLocation } from 'wouter';
import { ask } from '../../bridge/http.ts';
import { refresh } from '../../bridge/queries.ts';
import { droppedTrace } from '../../bridge/trace-drop.ts';
import { useActions } from '../../ui/actions.ts';
import { Modal } from '../../ui/Modal.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { Problem } from '../../ui/Problem.tsx';
import { pickFile } from '../../ui/pick-file.ts';

async function openReplay(file: File): Promise<string> {
  if (file.size > MAX_TRACE_BYTES)
    throw new Error(`${file.name} is larger than the limit of ${MAX_TRACE_BYTES / 1024 / 1024} MiB for a trace.`);
  const response = await ask(`replays?${new URLSearchParams({ name: file.name })}`, { method: 'POST', body: file });
  // The screen goes by the list, which must have the replay by then.
  await refresh('replay.list');
  return ((await response.json()) as { replayId: string }).replayId;
}

/** Replays a trace that is dropped on any screen, or picked. It shows nothing until then. */
export function OpenTrace(): ReactElement {
  const [, navigate] = useLocation();
  const open = useMutation({ mutationFn: openReplay, onSuccess: (id) => navigate(`/replays/${id}`) });
  const { mutate } = open;
  useActions([{ name: 'Replay a trace', icon: Film, run: () => pickFile('.jsonl,.ndjson', mutate) }]);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      if (event.type === 'drop') void droppedTrace([...event.dataTransfer.files]).then((file) => file && mutate(file));
    };
    const mounted = new AbortController();
    for (const type of ['dragover', 'drop'] as const) window.addEventListener(type, onDrag, { signal: mounted.signal });
    return () => mounted.abort();
  }, [mutate]);
  return (
    <>
      {open.isPending && (
        <Modal title="Replay a trace" onClose={open.reset}>
          <Notice tone="busy" title={`Reading ${open.variables.name}…`} />
        </Modal>
      )}
      {open.error && <Problem text={open.error.message} onClose={open.reset} />}
    </>
  );
}
