import { type ReactElement, useEffect, useRef, useState } from 'react';

/** What overwriting would do: from the file on disk to the user's text. */
export function DiskComparison({ path, disk, edited }: { path: string; disk: string; edited: string }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const [failed, setFailed] = useState(false);
  useEffect(() => {
    const frame = element.current;
    if (!frame) return;
    const mounted = new AbortController();
    const spec = { path, before: disk, after: edited, options: {}, onHeight() {} };
    import('../../viewers/monaco/diff-editor.ts')
      .then(({ createDiff }) => createDiff(frame, spec, mounted.signal))
      .catch(() => setFailed(true));
    return () => mounted.abort();
  }, [path, disk, edited]);
  return (
    <section className="file-comparison" aria-label="Comparison with the disk">
      <p>
        <del>− On disk</del> <ins>+ Yours</ins>
      </p>
      {failed ? (
        <p role="alert">The diff viewer could not be loaded. Reload the page to try again. Your edits are kept.</p>
      ) : (
        <div ref={element} className="diff" />
      )}
    </section>
  );
}
