import { Mic, Square } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { useNow } from '../../bridge/clock.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { formatElapsed } from '../../ui/time.ts';
import { toWav } from './wav.ts';

/** Just under what fits in one attachment. */
const MAX_RECORDING_MS = 10 * 60_000;

interface RecordButtonProps {
  onRecording(on: boolean): void;
  /** Called as the recording ends, before it is encoded. */
  onRecorded(file: Promise<File>): void;
  onProblem(text: string): void;
}

export function RecordButton({ onRecording, onRecorded, onProblem }: RecordButtonProps): ReactElement {
  const [recording, setRecording] = useState<{ recorder: MediaRecorder; since: number }>();
  const button = useRef({ mounted: false, asking: false }).current;
  useEffect(() => {
    button.mounted = true;
    return () => {
      button.mounted = false;
    };
  }, [button]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: it runs once for each recording
  useEffect(() => {
    if (!recording) return;
    const timer = setTimeout(() => setRecording(undefined), MAX_RECORDING_MS);
    const file = recordedFile(recording.recorder);
    onRecording(true);
    return () => {
      clearTimeout(timer);
      recording.recorder.stop();
      endTracks(recording.recorder.stream);
      onRecorded(file);
      onRecording(false);
    };
  }, [recording]);

  const fail = (error: Error): void => onProblem(nothingRecorded(error));
  const start = async (): Promise<void> => {
    if (!navigator.mediaDevices) throw new Error('a browser gives the microphone only to pages on HTTPS or localhost');
    if (button.asking) return;
    button.asking = true;
    const stream = await navigator.mediaDevices.getUserMedia({ audio: true }).finally(() => {
      button.asking = false;
    });
    // The browser's question may have stood until after the user left this session.
    if (!button.mounted) return endTracks(stream);
    const recorder = new MediaRecorder(stream);
    recorder.start();
    setRecording({ recorder, since: Date.now() });
  };

  if (!recording) return <IconButton icon={Mic} label="Record audio" onClick={() => start().catch(fail)} />;
  return (
    <Button look="danger" aria-label="Finish recording" data-unsaved onClick={() => setRecording(undefined)}>
      <Square className="stop-icon" />
      <Elapsed since={recording.since} />
    </Button>
  );
}

async function recordedFile(recorder: MediaRecorder): Promise<File> {
  const { data } = await new Promise<BlobEvent>((resolve) => recorder.addEventListener('dataavailable', resolve));
  const wav = await toWav(data).catch((error: Error) => Promise.reject(new Error(nothingRecorded(error))));
  return new File([wav], 'recording.wav', { type: 'audio/wav' });
}

function nothingRecorded({ message }: Error): string {
  return `Nothing was recorded: ${message}.`;
}

function endTracks(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

function Elapsed({ since }: { since: number }): string {
  return formatElapsed(useNow(250, Date.now) - since);
}
