import { countOf, type FileDifference } from '@flybridge/protocol';
import { ChevronRight } from 'lucide-react';
import { type ComponentProps, type ReactElement, type ReactNode, useState } from 'react';
import { Button } from '../../ui/Button.tsx';
import { LineCountBadge } from '../../ui/LineCountBadge.tsx';
import { type ChangeKind, kindOf } from './sides.ts';
import './review.css';

/** A diff of more lines is mostly something generated, and opens on request. */
const OPEN_LINES = 1_500;
/** Files that are on the page before the reader asks for more. */
const FILES_A_PAGE = 100;

const KINDS: Record<ChangeKind, { letter: string; word: string }> = {
  added: { letter: 'A', word: 'Added' },
  deleted: { letter: 'D', word: 'Deleted' },
  renamed: { letter: 'R', word: 'Renamed' },
  modified: { letter: 'M', word: 'Modified' },
  unknown: { letter: '?', word: 'Earlier state unknown' },
};

interface FileSectionProps extends Omit<ComponentProps<'div'>, 'children'> {
  file: FileDifference;
  /** Whether it starts open. By default it does, unless it is deleted or very long. */
  open?: boolean;
  actions?: ReactNode;
  /** Stays in sight while it is folded. */
  note?: ReactNode;
  children: ReactNode;
}

/** A file's heading, which folds its diff. */
export function FileSection({
  file,
  open: startsOpen,
  actions,
  note,
  children,
  ...rest
}: FileSectionProps): ReactElement {
  const { path, from, lines } = file;
  const kind = kindOf(file);
  // What the reader has chosen for this file holds until all are folded or unfolded.
  const [choice, setChoice] = useState<{ open: boolean; against: boolean | undefined }>();
  if (choice && choice.against !== startsOpen) setChoice(undefined);
  const chosen = choice?.open ?? startsOpen;
  const open = chosen ?? (kind !== 'deleted' && (lines?.added ?? 0) + (lines?.removed ?? 0) <= OPEN_LINES);
  const nameAt = path.lastIndexOf('/') + 1;
  return (
    // biome-ignore lint/a11y/useSemanticElements: it is no form, and its role and name are part of the public interface
    <div className="file-section" role="group" aria-label={path} {...rest}>
      <header>
        <button
          type="button"
          className="file-fold"
          data-stop
          aria-expanded={open}
          title={from === undefined ? path : `${from} → ${path}`}
          onClick={() => setChoice({ open: !open, against: startsOpen })}
        >
          <ChevronRight />
          <span className="file-kind" data-kind={kind} role="img" aria-label={KINDS[kind].word}>
            {KINDS[kind].letter}
          </span>
          <span className="file-name clip">{path.slice(nameAt)}</span>
          <span className="file-folder clip">
            {path.slice(0, Math.max(0, nameAt - 1))}
            {from !== undefined && ` ← ${from}`}
          </span>
          {lines && lines.added + lines.removed > 0 && <LineCountBadge {...lines} />}
        </button>
        {actions}
      </header>
      {note}
      {open && children}
    </div>
  );
}

interface FilePagesProps<File> {
  listed: readonly File[];
  /** How many there are, which may be more than the bridge lists. */
  files: number;
  children(file: File): ReactNode;
}

export function FilePages<File>({ listed, files, children }: FilePagesProps<File>): ReactElement {
  const [limit, setLimit] = useState(FILES_A_PAGE);
  return (
    <>
      {listed.slice(0, limit).map((file) => children(file))}
      {limit < listed.length ? (
        <p className="more-files">
          <Button onClick={() => setLimit(limit + FILES_A_PAGE)}>
            Show more ({(files - limit).toLocaleString('en')})
          </Button>
        </p>
      ) : (
        files > listed.length && <p className="more-files soft">And {countOf(files - listed.length, 'more file')}.</p>
      )}
    </>
  );
}
