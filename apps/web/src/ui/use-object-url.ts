import { useEffect, useState } from 'react';

/** A URL for some bytes, of the given type, for as long as the component shows them. */
export function useObjectUrl(content: Blob | string | null | undefined, type: string): string | undefined {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (!content) return;
    const made = URL.createObjectURL(new Blob([content], { type }));
    setUrl(made);
    return () => {
      URL.revokeObjectURL(made);
      setUrl(undefined);
    };
  }, [content, type]);
  return url;
}
