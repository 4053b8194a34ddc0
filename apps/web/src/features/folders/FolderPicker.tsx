import { keepPreviousData } from '@tanstack/react-query';
import { ChevronDown, CornerLeftUp, Folder, History } from 'lucide-react';
import { type FormEvent, type ReactElement, useRef, useState } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { baseName, fromHome } from '../../ui/paths.ts';
import { focusComposer } from '../../workbench/composer-focus.ts';
import { useOpenFolder } from './use-open-folder.ts';
import './folders.css';

const RECENT_FOLDERS = 5;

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
      {open && (
        <Modal title="Project folder" onClose={() => setOpen(false)} afterClose={focusComposer}>
          <FolderBrowser value={value} onChange={choose} />
        </Modal>
      )}
    </>
  );
}

/** `missing` is a known folder that is no longer there. */
export function FolderBrowser({ value, missing, onChange }: FolderPickerProps & { missing?: string }): ReactElement {
  const [path, setPath] = useState(value);
  const field = useRef<HTMLInputElement>(null);
  const home = useBridgeQuery('bridge.info', {}).data?.home;
  const known = useBridgeQuery('folders.list', {}).data ?? [];
  const listing = useBridgeQuery(
    'folders.browse',
    { path: path || '~' },
    { placeholderData: keepPreviousData, staleTime: 0, gcTime: 0 },
  );
  const openFolder = useOpenFolder(onChange);
  const recent =
    path === value ? known.filter((folder) => folder !== value && folder !== missing).slice(0, RECENT_FOLDERS) : [];
  const { parent, folders = [], more } = listing.data ?? {};
  const problem = openFolder.error ?? listing.error;

  const go = (next: string): void => {
    openFolder.reset();
    setPath(next);
    field.current?.focus();
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    openFolder.mutate(path || '~');
  };

  return (
    <form className="folder-browser" data-disposable onSubmit={submit}>
      <input
        ref={field}
        className="field code"
        aria-label="Path"
        spellCheck={false}
        autoCapitalize="off"
        value={path}
        onChange={(event) => go(event.target.value)}
      />
      <div className="folder-list">
        {recent.length > 0 && <p className="menu-heading">Recent</p>}
        {recent.map((folder) => (
          <button key={folder} type="button" className="menu-item" onClick={() => openFolder.mutate(folder)}>
            <History />
            <span className="clip">{fromHome(home, folder)}</span>
          </button>
        ))}
        {listing.data && <p className="menu-heading clip">In {fromHome(home, listing.data.path)}</p>}
        {parent && (
          <button type="button" className="menu-item" onClick={() => go(parent)}>
            <CornerLeftUp />
            <span className="clip">Parent folder</span>
          </button>
        )}
        {folders.map((folder) => (
          <button key={folder.path} type="button" className="menu-item" onClick={() => go(folder.path)}>
            <Folder />
            <span className="clip">{folder.name}</span>
          </button>
        ))}
        {more && <p className="menu-heading">There are more. Type the start of a name.</p>}
      </div>
      <FormFooter problem={problem?.message}>
        <Button type="submit" look="primary">
          Use this folder
        </Button>
      </FormFooter>
    </form>
  );
}
