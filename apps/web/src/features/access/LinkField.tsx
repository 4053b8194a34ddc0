import type { ReactElement } from 'react';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { isLocal } from './links.ts';
import './access.css';

export function LinkField({ label, address }: { label: string; address: string }): ReactElement {
  return (
    <>
      <div className="link-field">
        <input
          className="field code"
          aria-label={label}
          readOnly
          value={address}
          onFocus={({ target }) => target.select()}
        />
        <CopyButton label="Copy link" text={() => address} />
      </div>
      {isLocal(address) && (
        <Notice
          tone="warning"
          title="This address works only on this computer."
          advice={
            <>
              For other devices, start the bridge behind HTTPS with <code className="unbroken">--public-url</code>.
            </>
          }
        />
      )}
    </>
  );
}
