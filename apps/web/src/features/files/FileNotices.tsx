import { type ReactElement, useState } from 'react';
import { useSelected } from '../../bridge/use-selected.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { diskText, inConflict } from './file-state.ts';
import type { OpenFile } from './open-file.ts';

interface FileNoticesProps {
  file: OpenFile;
  comparing: boolean;
  onCompare(comparing: boolean): void;
}

/** What stands between a file's edits and the disk, and the ways on. */
export function FileNotices({ file, comparing, onCompare }: FileNoticesProps): ReactElement {
  const state = useSelected(file.state, (value) => value);
  const { disk, edit, saving, readProblem, saveProblem } = state;
  const conflict = inConflict(state);
  const deleted = disk?.body.kind === 'missing';
  const isText = diskText(state) !== undefined;
  // The version that the user was told of or has compared. Overwriting a later one must not look like the same choice.
  const [seen, setSeen] = useState<string | null>();
  const known = !conflict ? undefined : comparing || seen === undefined ? disk?.version : seen;
  if (known !== seen) setSeen(known);
  const changed = `This file has changed on disk${known === disk?.version ? '' : ' again'}.`;
  return (
    <div className="file-notices">
      {conflict && (
        <Notice
          alert
          tone="warning"
          title={deleted ? 'This file was deleted on disk.' : changed}
          advice={`Your edits are not saved.${deleted || isText ? '' : ' What is there now is not text that can be compared.'}`}
        >
          <div className="actions">
            {isText && (
              <Button onClick={() => onCompare(!comparing)}>{comparing ? 'Back to editing' : 'Compare'}</Button>
            )}
            <Button disabled={saving} onClick={() => file.save({ overwrite: true })}>
              {deleted ? 'Create it again' : 'Overwrite'}
            </Button>
            <Button disabled={saving} onClick={() => file.apply({ type: 'discarded' })}>
              {isText ? 'Reload' : 'Discard edits'}
            </Button>
          </div>
        </Notice>
      )}
      {saveProblem && (
        <Notice
          tone="error"
          title="Not saved."
          advice={saveProblem}
          onDismiss={() => file.apply({ type: 'problem-dismissed' })}
        >
          {edit?.format.encoding === 'latin1' && /[^\0-\xff]/.test(edit.text) && (
            <div className="actions">
              <Button onClick={() => file.save({ asUtf8: true, overwrite: conflict })}>
                {conflict ? 'Overwrite as UTF-8' : 'Save as UTF-8'}
              </Button>
            </div>
          )}
        </Notice>
      )}
      {edit && readProblem && !saveProblem && <Notice tone="error" title={readProblem} advice="Your edits are kept." />}
    </div>
  );
}
