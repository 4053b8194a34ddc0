import type { ReactElement } from 'react';
import { SelectField } from '../../ui/SelectField.tsx';
import { setPreferences, usePreference } from '../../workbench/preferences.ts';

const TEXT_SIZES = [
  ['90', 'Small'],
  ['100', 'Normal'],
  ['112', 'Large'],
  ['125', 'Larger'],
] as const;

export function AppearanceSettings(): ReactElement {
  const theme = usePreference('theme');
  const textSize = usePreference('textSize');
  return (
    <section className="form preferences" aria-label="Appearance">
      <header>
        <h2>Appearance</h2>
        <span className="soft small">For this browser</span>
      </header>
      <SelectField
        label="Theme"
        value={theme}
        choices={[
          ['system', 'Same as the system'],
          ['light', 'Light'],
          ['dark', 'Dark'],
        ]}
        onChange={(chosen) => setPreferences({ theme: chosen })}
      />
      <SelectField
        label="Text size"
        hint="It applies to diffs, editors and terminals too."
        value={String(textSize)}
        choices={TEXT_SIZES}
        onChange={(chosen) => setPreferences({ textSize: Number(chosen) })}
      />
    </section>
  );
}
