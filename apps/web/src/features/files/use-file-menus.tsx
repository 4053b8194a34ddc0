import {
  ArchiveRestore,
  Copy,
  Download,
  ExternalLink,
  FilePlus,
  FolderPlus,
  Pencil,
  Settings2,
  Trash2,
  Upload,
} from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useMachineName } from '../../bridge/machine-scope.ts';
import { useMachines } from '../../bridge/machines.tsx';
import { saved } from '../../bridge/saved.ts';
import { copyText } from '../../ui/clipboard.ts';
import type { FilePlace } from '../../ui/file-place.ts';
import { DeletedDialog } from './DeletedDialog.tsx';
import { named } from './dropped-files.ts';
import { EditorDialog } from './EditorDialog.tsx';
import { EDITORS, type EditorChoice, editorLink } from './editor-link.ts';
import type { MenuGroups, MenuItem } from './FileMenu.tsx';
import type { FileOrFolder, FileWork } from './file-work.ts';
import { NameDialog, type Naming } from './NameDialog.tsx';
import { inFolder, parentOf, ROOT } from './tree-rows.ts';
import type { Visit } from './use-visits.ts';
import type { Workspace } from './workspace.ts';

export interface FileMenus {
  /** For the session's folder as a whole. */
  ofRoot(): MenuGroups;
  /** `at` is where the user's editor opens a file. */
  of(entry: FileOrFolder, at?: Omit<FilePlace, 'path'>): MenuGroups;
  rename(path: string): void;
  /** The dialog that an item has opened. */
  dialog: ReactNode;
}

export function useFileMenus(workspace: Workspace, work: FileWork, visit: (to: Visit) => void): FileMenus {
  const [dialog, setDialog] = useState<ReactNode>();
  const close = (): void => setDialog(undefined);
  const askName = (naming: Naming): void => setDialog(<NameDialog {...naming} onClose={close} />);

  const creating = (folder: string, isFolder: boolean): MenuItem => {
    const name = isFolder ? 'New folder' : 'New file';
    const submit: Naming['submit'] = async (path) => {
      const made = await work.create({ path, isFolder: isFolder || path.endsWith('/') });
      return () => visit({ ...made, focus: true });
    };
    const naming = {
      title: name,
      action: 'Create',
      hint: 'Folders in the path are created too.',
      path: inFolder(folder, ''),
      submit,
    };
    return { name, icon: isFolder ? FolderPlus : FilePlus, asks: true, run: () => askName(naming) };
  };
  const adding = (folder: string): MenuItem[] => [
    creating(folder, false),
    creating(folder, true),
    { name: 'Upload files', icon: Upload, run: () => pickFiles((files) => void work.upload(folder, named(files))) },
  ];
  const rename = (from: string): void =>
    askName({
      title: 'Rename',
      action: 'Rename',
      hint: 'Change the folders in the path to move it.',
      path: from,
      submit: (to) => work.rename(from, to).then(() => () => {}),
    });

  const machine = useMachineName();
  const spec = useMachines().find(({ name }) => name === machine)?.spec;
  const editorChoice = saved<EditorChoice>('browser', machine ? `editor:${machine}` : 'editor');
  const hostname = spec ? ('ssh' in spec ? spec.ssh.replace('ssh://', '') : '') : location.hostname;
  const chooseEditor = (action: string, then?: (choice: EditorChoice) => void): void => {
    const onChoose = (choice: EditorChoice): void => {
      editorChoice.set(choice);
      close();
      then?.(choice);
    };
    setDialog(
      <EditorDialog
        hostname={hostname}
        chosen={editorChoice.get()}
        action={action}
        onChoose={onChoose}
        onClose={close}
      />,
    );
  };
  const opening = (verb: string, { path, ...at }: FilePlace): MenuItem => {
    const full = path === ROOT ? workspace.folder : `${workspace.folder}/${path}`;
    const open = (choice: EditorChoice): void =>
      Object.assign(document.createElement('a'), { href: editorLink(choice, { path: full, ...at }) }).click();
    const choice = editorChoice.get();
    return choice
      ? { name: `${verb} in ${EDITORS[choice.editor].name}`, icon: ExternalLink, run: () => open(choice) }
      : { name: `${verb} in your editor`, icon: ExternalLink, asks: true, run: () => chooseEditor('Open', open) };
  };
  const showDeleted = (): void =>
    setDialog(
      <DeletedDialog
        sessionId={workspace.sessionId}
        onClose={close}
        onRestore={(item) => {
          close();
          void work.restore(item);
        }}
      />,
    );
  const copy = (path: string): void =>
    void copyText(path).catch(() => work.report.set({ tone: 'error', title: 'The browser did not allow the copy.' }));

  return {
    dialog,
    rename,
    ofRoot: () => [
      adding(ROOT),
      [{ name: 'Recently deleted', icon: ArchiveRestore, asks: true, run: showDeleted }],
      [
        opening('Open the folder', { path: ROOT }),
        { name: 'Choose your editor', icon: Settings2, asks: true, run: () => chooseEditor('Save') },
      ],
    ],
    of: ({ path, isFolder }, at = { line: 1 }) => [
      adding(isFolder ? path : parentOf(path)),
      [
        opening('Open', { path, ...(!isFolder && at) }),
        { name: 'Copy path', icon: Copy, run: () => copy(path) },
        { name: 'Download', icon: Download, run: () => void work.download({ path, isFolder }) },
      ],
      [
        { name: 'Rename', icon: Pencil, keys: 'F2', asks: true, run: () => rename(path) },
        { name: 'Delete', icon: Trash2, keys: 'Delete', run: () => void work.delete(path) },
      ],
    ],
  };
}

function pickFiles(onPicked: (files: FileList) => void): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  picker.addEventListener('change', () => picker.files?.length && onPicked(picker.files));
  picker.click();
}
