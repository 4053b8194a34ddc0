import { type FormEvent, type ReactElement, useState } from 'react';

interface AddressBarProps {
  address: string;
  /** Tells whether the text was an address. If not, it stays to be corrected. */
  onGo(typed: string): boolean;
}

/** It follows the app, except while the user types in it. */
export function AddressBar({ address, onGo }: AddressBarProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const go = (event: FormEvent): void => {
    event.preventDefault();
    if (onGo(typed ?? address)) setTyped(undefined);
  };
  return (
    <form className="preview-address" onSubmit={go}>
      <input
        className="field"
        aria-label="Address"
        placeholder="A port, such as localhost:3000"
        inputMode="url"
        enterKeyHint="go"
        autoCapitalize="off"
        autoCorrect="off"
        spellCheck={false}
        value={typed ?? address}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={() => setTyped(undefined)}
        onKeyDown={({ key }) => key === 'Escape' && setTyped(undefined)}
      />
    </form>
  );
}
