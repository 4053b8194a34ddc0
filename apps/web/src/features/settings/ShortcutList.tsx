import type { ReactElement } from 'react';
import { chord, type Shortcut } from '../../ui/shortcut.ts';
import { KEYS } from '../../workbench/keys.ts';
import { useEnterSends, usePreference } from '../../workbench/preferences.ts';
import { steerKeys } from '../../workbench/send-keys.ts';
import './shortcuts.css';

type Line = [does: string, ...keys: (Shortcut | string)[]];

const GROUPS: Record<string, Line[]> = {
  Everywhere: [
    ['Search, and every action', KEYS.palette],
    ['New session', KEYS.newSession],
    ['Previous or next session', KEYS.previousSession, KEYS.nextSession],
    ['Next session that needs you', KEYS.nextWanting],
    ['Overview', KEYS.overview],
    ['Open a second pane, or go to the other', KEYS.otherPane],
    ['Settings', KEYS.settings],
    ['These shortcuts', KEYS.shortcuts],
  ],
  'Session list': [
    ['Previous or next row', '↑', '↓'],
    ['Select', 'Space'],
    ['Open the row’s menu', chord('F10', 'Shift')],
  ],
  Conversation: [
    ['Find', KEYS.find],
    ['Previous or next prompt', KEYS.previousPrompt, KEYS.nextPrompt],
    ['Allow a request, or go to a question', KEYS.allow],
    ['Reject a request', KEYS.reject],
    ['Go to the message box', KEYS.composer],
  ],
  'Side panel': [
    ['Open or close', KEYS.panel],
    ['Changes', KEYS.changes],
    ['Preview', KEYS.preview],
    ['Pick an element in the preview', KEYS.pick],
    ['Files', KEYS.files],
    ['Terminal', KEYS.terminal],
    ['Inspector', KEYS.inspector],
  ],
  Changes: [
    ['Next or previous change', 'J', 'K'],
    ['Keep', 'Y'],
    ['Revert', 'X'],
    ['Comment', 'C'],
    ['Open the file', 'O'],
    ['Undo or redo', 'U', chord('U', 'Shift')],
  ],
  Files: [
    ['Go to file', KEYS.goToFile],
    ['Search in files', KEYS.searchFiles],
    ['Rename, in the tree', chord('F2')],
    ['Delete, in the tree', chord('Delete')],
    ['Save', KEYS.save],
    ['Add the selection to the message', KEYS.quoteFile],
  ],
  Terminal: [
    ['Find', KEYS.terminalFind],
    ['Copy', KEYS.terminalCopy],
    ['Add the output to the message', KEYS.quoteTerminal],
    ['Leave the terminal', KEYS.composer],
  ],
};

/** Every shortcut, as this system and the user's preferences have it. */
export function ShortcutList(): ReactElement {
  const enterSends = useEnterSends();
  const switchesMode = usePreference('shiftTab') === 'mode';
  const composer: Line[] = [
    ['Send, or queue during a turn', enterSends ? 'Enter' : chord('Enter', 'Mod')],
    ['Break the line', enterSends ? chord('Enter', 'Shift') : 'Enter'],
    ['Steer the running turn', steerKeys(enterSends)],
    ['Stop the turn', KEYS.stop, chord('.', 'Mod')],
    ...(switchesMode ? [['Next mode', chord('Tab', 'Shift')] satisfies Line] : []),
    ['Earlier prompts', '↑'],
    ['Commands and saved prompts', '/'],
    ['Name a file', '@'],
  ];
  return (
    <div className="shortcuts">
      {Object.entries({ Composer: composer, ...GROUPS }).map(([title, lines]) => (
        <div key={title}>
          <h3>{title}</h3>
          <dl>
            {lines.map(([does, ...keys]) => (
              <div key={does}>
                <dt>{does}</dt>
                <dd>
                  {keys
                    .map((key) => (typeof key === 'string' ? key : key.label))
                    .map((label) => (
                      <kbd key={label}>{label}</kbd>
                    ))}
                </dd>
              </div>
            ))}
          </dl>
        </div>
      ))}
    </div>
  );
}
