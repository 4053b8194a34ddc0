import { type ReactNode, useEffect, useState } from 'react';
import { Observable, useSelected } from '../../bridge/observable.ts';
import { socket } from '../../bridge/socket.ts';
import { Notice } from '../../ui/Notice.tsx';

/** A drop that is mended sooner than this is not worth a notice. */
const QUIET_MS = 500;

const storageProblem = new Observable<string | null>(null);
socket.listen((event) => event.type === 'storage' && storageProblem.set(event.problem));

/** Says when the bridge is out of reach, or can't store anything. */
export function ConnectionNotice(): ReactNode {
  const offline = useSelected(socket.connection, ({ state }) => state === 'offline');
  const problem = useSelected(storageProblem, (value) => value);
  const [lasting, setLasting] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLasting(offline), offline ? QUIET_MS : 0);
    return () => clearTimeout(timer);
  }, [offline]);

  if (offline && lasting) {
    return (
      <Notice
        tone="busy"
        title="Offline. Reconnecting to the bridge…"
        advice="If it is not running, start it again. What you type is kept."
      />
    );
  }
  return (
    problem && (
      <Notice
        tone="error"
        title={`The bridge can’t save: ${problem}.`}
        advice="Check the space on its disk. It keeps trying, and shows more once it has saved it."
      />
    )
  );
}
