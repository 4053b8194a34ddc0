import { Mic, Square } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import { formatElapsed, useNow } from '../../ui/time.ts';
import { toWav } from './wav.ts';

/** Just under what fits in one attachment. */
const MAX_RECORDING_MS = 10 * 60_000;

interface RecordButtonProps {
  onRecorded(file: File): void;
  onProblem(text: string): void;
}

export function RecordButton({ onRecorded, onProblem }: RecordButtonProps): ReactElement {
  const [recording, setRecording] = useState<{ recorder: MediaRecorder; since: number }>();
  useEffect(() => {
    if (!recording) return;
    const timer = setTimeout(() => setRecording(undefined), MAX_RECORDING_MS);
    return () => {
      clearTimeout(timer);
      recording.recorder.stop();
      for (const track of recording.recorder.stream.getTracks()) track.stop();
    };
  }, [recording]);

  const fail = (error: Error): void => onProblem(`Nothing was recorded: ${error.message}.`);
  const start = async (): Promise<void> => {
    if (!navigator.mediaDevices) throw new Error('a browser gives the microphone only to pages on HTTPS or localhost');
    const recorder = new MediaRecorder(await navigator.mediaDevices.getUserMedia({ audio: true }));
    recorder.ondataavailable = ({ data }) =>
      toWav(data).then((wav) => onRecorded(new File([wav], 'recording.wav', { type: 'audio/wav' })), fail);
    recorder.start();
    setRecording({ recorder, since: Date.now() });
  };

  if (!recording) return <IconButton icon={Mic} label="Record audio" onClick={() => start().catch(fail)} />;
  return (
    <Button look="danger" aria-label="Finish recording" onClick={() => setRecording(undefined)}>
      <Square className="stop-icon" />
      <Elapsed since={recording.since} />
    </Button>
  );
}

function Elapsed({ since }: { since: number }): string {
  return formatElapsed(useNow(250) - since);
}
