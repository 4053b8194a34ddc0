import type { ReactElement } from 'react';
import { Notice } from '../../ui/Notice.tsx';
import { CopyField } from './CopyField.tsx';
import { isLocal } from './links.ts';

export function LinkField({ label, address }: { label: string; address: string }): ReactElement {
  return (
    <>
      <CopyField label={label} copyLabel="Copy link" value={address} />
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
