import { keepPreviousData } from '@tanstack/react-query';
import { CornerLeftUp, Folder, History } from 'lucide-react';
import { type FormEvent, type ReactElement, useRef, useState } from 'react';
import { useBridgeQuery } from '../../bridge/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { FormFooter } from '../../ui/FormFooter.tsx';
import { Modal } from '../../ui/Modal.tsx';
import { fromHome } from '../../ui/paths.ts';
import { useOpenFolder } from './use-open-folder.ts';
import './folders.css';

const RECENT_FOLDERS = 5;

interface BrowserProps {
  value: string;
  /** A known folder that is no longer there. */
  missing?: string;
  onChange(folder: string): void;
}

interface FolderDialogProps extends BrowserProps {
  title: string;
  onClose(): void;
  afterClose?(): void;
}

export default function FolderDialog({ title, onClose, afterClose, ...browser }: FolderDialogProps): ReactElement {
  return (
    <Modal {...{ title, onClose, afterClose }}>
      <FolderBrowser {...browser} />
    </Modal>
  );
}

function FolderBrowser({ value, missing, onChange }: BrowserProps): ReactElement {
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
