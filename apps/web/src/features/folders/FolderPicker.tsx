import { ChevronDown, Folder } from 'lucide-react';
import { type ReactElement, Suspense, useState } from 'react';
import { lazyPart } from '../../bridge/lazy-part.tsx';
import { Button } from '../../ui/Button.tsx';
import { baseName } from '../../ui/paths.ts';
import { focusComposer } from '../../workbench/composer-focus.ts';

const FolderDialog = lazyPart(() => import('./FolderDialog.tsx'));

interface FolderPickerProps {
  value: string;
  onChange(folder: string): void;
}

/** Chooses a folder on the bridge's machine, which the browser's own picker can't do. */
export function FolderPicker({ value, onChange }: FolderPickerProps): ReactElement {
  const [open, setOpen] = useState(false);
  const choose = (folder: string): void => {
    setOpen(false);
    onChange(folder);
  };
  return (
    <>
      <Button
        look="quiet"
        className="picker"
        aria-label={`Project folder: ${baseName(value)}`}
        aria-haspopup="dialog"
        title={value}
        onClick={() => setOpen(true)}
      >
        <Folder />
        <span className="clip">{baseName(value)}</span>
        <ChevronDown />
      </Button>
      <Suspense>
        {open && (
          <FolderDialog
            title="Project folder"
            value={value}
            onChange={choose}
            onClose={() => setOpen(false)}
            afterClose={focusComposer}
          />
        )}
      </Suspense>
    </>
  );
}
