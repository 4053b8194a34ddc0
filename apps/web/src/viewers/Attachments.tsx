import type { Attachment } from '@flybridge/protocol';
import { useQuery } from '@tanstack/react-query';
import { ChevronRight, Download, ExternalLink, File as FileIcon, FileText, Folder } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { fetchBlob, useBlob } from '../bridge/blobs.ts';
import { useMachineName } from '../bridge/machine-scope.ts';
import { download } from '../ui/download.ts';
import { PlainText } from '../ui/PlainText.tsx';
import { formatSize } from '../ui/size.ts';
import { useObjectUrl } from '../ui/use-object-url.ts';
import './attachments.css';

/** SVG is not among them: opened in a tab of its own, it would be a document of ours. */
const IMAGE = /^image\/(png|jpeg|gif|webp|avif|bmp)$/;
const AUDIO = /^audio\/[\w.+-]+(;.*)?$/;
const MAX_SHOWN_BYTES = 200_000;

export function Attachments({ attachments }: { attachments: readonly Attachment[] | undefined }): ReactElement | null {
  if (!attachments?.length) return null;
  return (
    <div className="attachments">
      {attachments.map((attachment, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the same file may be attached twice
        <AttachmentView key={index} attachment={attachment} />
      ))}
    </div>
  );
}

function AttachmentView({ attachment }: { attachment: Attachment }): ReactElement {
  const { kind, mimeType = '' } = attachment;
  if (kind === 'image' && IMAGE.test(mimeType)) return <Picture {...attachment} />;
  if (kind === 'audio' && AUDIO.test(mimeType)) return <Sound {...attachment} />;
  if (kind === 'text') return <EmbeddedText {...attachment} />;
  return kind === 'link' ? <Link {...attachment} /> : <Downloadable {...attachment} />;
}

function Label({ name, size }: Attachment): ReactElement {
  return (
    <>
      <span className="clip">{name}</span>
      {size !== undefined && <span className="soft small">{formatSize(size)}</span>}
    </>
  );
}

function Picture(attachment: Attachment): ReactElement {
  const { data, isError } = useBlob(attachment.blobId);
  const url = useObjectUrl(data, attachment.mimeType ?? '');
  const [broken, setBroken] = useState(false);
  if (isError || broken) return <Downloadable {...attachment} />;
  return (
    <a className="attachment-picture" href={url} target="_blank" rel="noopener">
      {url && <img src={url} alt={attachment.name} onError={() => setBroken(true)} />}
    </a>
  );
}

function Sound({ blobId, mimeType = '', name }: Attachment): ReactElement {
  const url = useObjectUrl(useBlob(blobId).data, mimeType);
  // biome-ignore lint/a11y/useMediaCaption: a clip comes without captions
  return <audio controls src={url} aria-label={name} />;
}

function EmbeddedText(attachment: Attachment): ReactElement {
  const { blobId = '', size = 0, uri } = attachment;
  // A short one is shown at once, as the text that it is.
  const [open, setOpen] = useState(size < 400 && uri !== undefined);
  const machine = useMachineName();
  const text = useQuery({
    queryKey: ['blob text', blobId, machine],
    queryFn: async () => (await fetchBlob(blobId, machine)).slice(0, MAX_SHOWN_BYTES).text(),
    enabled: open,
  });
  return (
    <div className="attachment-text" data-open={open || undefined}>
      <button type="button" className="attachment" aria-expanded={open} title={uri} onClick={() => setOpen(!open)}>
        <FileText />
        <Label {...attachment} />
        <ChevronRight className="fold-chevron" />
      </button>
      {open && (
        <PlainText
          text={
            text.data === undefined
              ? (text.error?.message ?? 'Loading…')
              : text.data + (size > MAX_SHOWN_BYTES ? '\n…' : '')
          }
        />
      )}
    </div>
  );
}

function Link(attachment: Attachment): ReactElement {
  const { uri = '', description } = attachment;
  const title = [description, uri].filter(Boolean).join('\n');
  return /^https?:\/\//i.test(uri) ? (
    <a className="attachment" href={uri} title={title} target="_blank" rel="noopener noreferrer">
      <ExternalLink />
      <Label {...attachment} />
    </a>
  ) : (
    <span className="attachment" title={title}>
      {attachment.name.endsWith('/') ? <Folder /> : <FileIcon />}
      <Label {...attachment} />
    </span>
  );
}

function Downloadable(attachment: Attachment): ReactElement {
  const [failed, setFailed] = useState(false);
  const machine = useMachineName();
  const save = async (): Promise<void> => download(await fetchBlob(attachment.blobId ?? '', machine), attachment.name);
  return (
    <button
      type="button"
      className="attachment"
      title={attachment.uri}
      onClick={() => save().catch(() => setFailed(true))}
    >
      <Download />
      <Label {...attachment} />
      {failed && <span className="small">could not be fetched</span>}
    </button>
  );
}
