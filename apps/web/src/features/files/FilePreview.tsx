import type { FileBody } from '@flybridge/protocol';
import { Binary, FileQuestionMark, FileWarning, FileX, Folder, type LucideIcon } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useOnline } from '../../bridge/live-hooks.ts';
import { useWhenBack } from '../../bridge/machine-scope.ts';
import { formatSize } from '../../ui/size.ts';

/** Stands in the editor's place for whatever is not text. */
export function FilePreview({ path, body, problem }: { path: string; body?: FileBody; problem?: string }): ReactNode {
  const online = useOnline();
  const whenBack = useWhenBack();
  if (problem) return <Absent alert icon={FileWarning} title="This file can't be opened" text={problem} />;
  switch (body?.kind) {
    case undefined:
    case 'text':
      return <p className="panel-empty file-waiting">{online ? 'Loading…' : `The file will be shown ${whenBack}.`}</p>;
    case 'image':
      return <Picture key={body.base64} path={path} {...body} />;
    case 'binary':
      return (
        <Absent icon={Binary} title="Binary file" text={`${path} has ${formatSize(body.size)}, and is not text.`} />
      );
    case 'large': {
      const text = `${path} has ${formatSize(body.size)}, and the limit is ${body.limit / 1024 / 1024} MiB. Read it in the terminal, or in another editor.`;
      return <Absent alert icon={FileWarning} title="Too large to open" text={text} />;
    }
    case 'missing':
      return (
        <Absent icon={FileX} title="No such file" text={`${path} is not on disk. It will be shown if it appears.`} />
      );
    case 'folder':
      return <Absent icon={Folder} title="A folder" text={`${path} is a folder now. Open it in the tree.`} />;
    case 'special':
      return (
        <Absent icon={FileQuestionMark} title="Not a regular file" text={`${path} is a pipe, a socket or a device.`} />
      );
  }
}

interface AbsentProps {
  icon: LucideIcon;
  title: string;
  text: string;
  alert?: boolean;
}

export function Absent({ icon: Icon, title, text, alert }: AbsentProps): ReactElement {
  return (
    <div className="panel-empty" role={alert ? 'alert' : undefined}>
      <Icon />
      <strong>{title}</strong>
      <p className="wraps">{text}</p>
    </div>
  );
}

function Picture({ path, mimeType, base64, size }: { path: string } & (FileBody & { kind: 'image' })): ReactElement {
  const [pixels, setPixels] = useState<string>();
  const [broken, setBroken] = useState(false);
  if (broken)
    return (
      <Absent
        icon={FileWarning}
        title="This image can't be shown"
        text={`${path} has ${formatSize(size)}, which this browser can't decode.`}
      />
    );
  return (
    <figure className="file-picture">
      <img
        src={`data:${mimeType};base64,${base64}`}
        alt={path}
        onLoad={({ currentTarget: image }) => setPixels(`${image.naturalWidth} × ${image.naturalHeight}`)}
        onError={() => setBroken(true)}
      />
      <figcaption className="soft small">{[pixels, formatSize(size)].filter(Boolean).join(' · ')}</figcaption>
    </figure>
  );
}
