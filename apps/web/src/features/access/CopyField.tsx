import type { ReactElement } from 'react';
import { CopyButton } from '../../ui/CopyButton.tsx';
import './access.css';

export function CopyField({ label, copyLabel, value }: Record<'label' | 'copyLabel' | 'value', string>): ReactElement {
  return (
    <div className="link-field">
      <input
        className="field code"
        aria-label={label}
        readOnly
        value={value}
        onFocus={({ target }) => target.select()}
      />
      <CopyButton label={copyLabel} text={() => value} />
    </div>
  );
}
