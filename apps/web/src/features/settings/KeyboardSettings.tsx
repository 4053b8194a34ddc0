import type { ReactElement } from 'react';
import { SelectField } from '../../ui/SelectField.tsx';
import { chord } from '../../ui/shortcut.ts';
import { KEYS } from '../../workbench/keys.ts';
import { setPreferences, usePreference } from '../../workbench/preferences.ts';
import { ShortcutList } from './ShortcutList.tsx';

export function KeyboardSettings(): ReactElement {
  const sendKey = usePreference('sendKey');
  const shiftTab = usePreference('shiftTab');
  return (
    <>
      <section className="form preferences" aria-label="Keys in the composer">
        <header>
          <h2>Keys in the composer</h2>
          <span className="soft small">For this browser</span>
        </header>
        <SelectField
          label="Send with"
          hint="Where Enter does not send, it breaks the line."
          value={sendKey}
          choices={[
            ['auto', 'Enter, except on a touch screen'],
            ['enter', 'Enter'],
            ['mod-enter', chord('Enter', 'Mod').label],
          ]}
          onChange={(chosen) => setPreferences({ sendKey: chosen })}
        />
        <SelectField
          label={chord('Tab', 'Shift').label}
          hint={`It never switches to full access. Right after ${KEYS.composer.label}, it always moves the focus.`}
          value={shiftTab}
          choices={[
            ['mode', 'Switches to the next mode'],
            ['focus', 'Moves the focus back'],
          ]}
          onChange={(chosen) => setPreferences({ shiftTab: chosen })}
        />
      </section>
      <section aria-label="Shortcuts">
        <header>
          <h2>Shortcuts</h2>
        </header>
        <ShortcutList />
      </section>
    </>
  );
}
