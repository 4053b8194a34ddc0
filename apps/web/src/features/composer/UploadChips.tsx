import type { Abilities, Upload } from '@flybridge/protocol';
import { AudioLines, File, LoaderCircle, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useBlob } from '../../bridge/blobs.ts';
import { IconButton } from '../../ui/Button.tsx';
import { useObjectUrl } from '../../ui/use-object-url.ts';

interface UploadChipsProps {
  uploads: readonly Upload[];
  pending: number;
  /** The message goes as soon as they are all there. */
  thenSends: boolean;
  can: Abilities | null | undefined;
  onRemove(index: number): void;
}

export function UploadChips({ uploads, pending, thenSends, can, onRemove }: UploadChipsProps): ReactElement | null {
  if (uploads.length + pending === 0) return null;
  const refused = (['image', 'audio'] as const).filter(
    (kind) => can?.[kind] === false && uploads.some(({ mimeType }) => mimeType.startsWith(`${kind}/`)),
  );
  return (
    <div className="attachments upload-chips">
      {uploads.map((upload, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the same file may be attached twice
        <span key={`${upload.blobId}${index}`} className="attachment">
          <Thumbnail {...upload} />
          <span className="clip">{upload.name}</span>
          <IconButton icon={X} label={`Remove ${upload.name}`} onClick={() => onRemove(index)} />
        </span>
      ))}
      {pending > 0 && (
        <span className="attachment" role="status">
          <LoaderCircle className="spin" />
          {thenSends ? 'Attaching, then sending…' : 'Attaching…'}
        </span>
      )}
      {refused.length > 0 && (
        <p className="soft small" role="status">
          This agent does not take {refused.map((kind) => (kind === 'image' ? 'images' : kind)).join(' or ')}, so it is
          given only the file.
        </p>
      )}
    </div>
  );
}

function Thumbnail({ blobId, mimeType }: Upload): ReactElement {
  const isImage = /^image\/(png|jpeg|gif|webp)$/.test(mimeType);
  const url = useObjectUrl(useBlob(isImage ? blobId : undefined).data, mimeType);
  if (url) return <img src={url} alt="" />;
  return mimeType.startsWith('audio/') ? <AudioLines /> : <File />;
}
