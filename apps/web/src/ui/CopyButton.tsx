import { Check, Copy, X } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { IconButton } from './Button.tsx';
import { copyText } from './clipboard.ts';

const FEEDBACK_MS = 1_500;

export function CopyButton({ label, text }: { label: string; text: () => string | Promise<string> }): ReactElement {
  const [outcome, setOutcome] = useState<'copied' | 'failed'>();
  useEffect(() => {
    if (!outcome) return;
    const timer = setTimeout(() => setOutcome(undefined), FEEDBACK_MS);
    return () => clearTimeout(timer);
  }, [outcome]);

  const copy = async (): Promise<void> => {
    try {
      const value = text();
      // Safari allows a copy only in the click's own turn, so there is no await unless there must be one.
      await copyText(typeof value === 'string' ? value : await value);
      setOutcome('copied');
    } catch {
      setOutcome('failed');
    }
  };
  const shown = outcome
    ? { copied: { icon: Check, label: 'Copied' }, failed: { icon: X, label: 'Could not copy' } }[outcome]
    : { icon: Copy, label };
  return <IconButton className="copy-button" {...shown} onClick={copy} />;
}
