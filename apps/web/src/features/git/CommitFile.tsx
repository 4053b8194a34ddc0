import { sameVersion, type UncommittedFile } from '@flybridge/protocol';
import { type ReactElement, useLayoutEffect } from 'react';
import { FileDiff } from '../../viewers/review/FileDiff.tsx';
import { FileSection } from '../../viewers/review/FileSection.tsx';
import { useHunkBarHeight } from '../../viewers/review/hunk-bar.ts';
import type { Shown } from '../../viewers/review/use-review-editor.ts';
import { differenceOf, type FileChoice, hasHunk, toggleHunk } from './choices.ts';

const DOUBTS = {
  uncertain: 'It may not be this session’s change.',
  untracked: 'It was untracked before this session changed it.',
  check: 'The check wrote it.',
};

interface CommitFileProps {
  sessionId: string;
  file: UncommittedFile;
  choice: FileChoice;
  onChange(choice: FileChoice): void;
}

/** A file of the Commit dialog. Unfolded, it shows what would be committed, and a box for each hunk. */
export function CommitFile({ sessionId, file, choice, onChange }: CommitFileProps): ReactElement {
  const { included, ownOnly, some } = choice;
  const difference = differenceOf(file, choice);
  const isShared = file.own !== undefined && !sameVersion(file.own.after, file.after);
  return (
    <FileSection
      file={difference}
      open={false}
      actions={
        <label className="commit-tick">
          <input
            type="checkbox"
            aria-label={`Include ${file.path}`}
            checked={included}
            ref={(box) => {
              if (box) box.indeterminate = some !== undefined;
            }}
            onChange={() => onChange({ included: !included, ownOnly })}
          />
        </label>
      }
      note={
        <>
          {file.doubt && <p className="commit-note">{DOUBTS[file.doubt]}</p>}
          {isShared && (
            <label className="commit-note">
              <input
                type="checkbox"
                checked={!ownOnly}
                onChange={() => onChange({ included: true, ownOnly: !ownOnly })}
              />
              Also the edits that are not this session’s
            </label>
          )}
        </>
      }
    >
      <FileDiff key={String(ownOnly)} sessionId={sessionId} file={difference} layout="unified">
        {(shown) => <HunkBoxes {...{ shown, file, choice, onChange }} />}
      </FileDiff>
    </FileSection>
  );
}

function HunkBoxes({
  shown,
  file,
  choice,
  onChange,
}: Omit<CommitFileProps, 'sessionId'> & { shown: Shown }): ReactElement {
  const { editor, comparison, geometry } = shown;
  const { hunks } = comparison;
  const height = useHunkBarHeight();
  useLayoutEffect(() => {
    editor.setGaps(hunks.map(({ after }, index) => ({ key: `hunk ${index}`, afterLine: after[0], height })));
  }, [editor, hunks, height]);
  return (
    <>
      {hunks.map((hunk, index) => {
        const top = geometry.tops.get(`hunk ${index}`);
        return (
          top !== undefined && (
            <label key={String(hunk.before)} className="commit-hunk" style={{ top, height }}>
              <input
                type="checkbox"
                checked={hasHunk(choice, hunk)}
                onChange={() => onChange(toggleHunk(file, choice, hunks, hunk))}
              />
              Hunk {index + 1} of {hunks.length}
            </label>
          )
        );
      })}
    </>
  );
}
