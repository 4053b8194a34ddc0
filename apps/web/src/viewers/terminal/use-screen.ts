import { type RefObject, useEffect, useState } from 'react';
import { codeFontLoaded } from '../../ui/theme.ts';
import type { OutputSource } from './output-source.ts';
import type { ScreenOptions, XtermScreen } from './xterm-screen.ts';

/** Shows `source` in an xterm in `host`, for as long as there are `options`. They must keep their identity. */
export function useScreen(
  host: RefObject<HTMLElement | null>,
  source: OutputSource,
  options: ScreenOptions | undefined,
): XtermScreen | 'failed' | undefined {
  const [screen, setScreen] = useState<XtermScreen | 'failed'>();
  useEffect(() => {
    const element = host.current;
    if (!options || !element) return;
    const mounted = new AbortController();
    Promise.all([import('./xterm-screen.ts'), codeFontLoaded()])
      .then(([{ mountScreen }]) => mounted.signal.aborted || setScreen(mountScreen(element, options, mounted.signal)))
      .catch(() => setScreen('failed'));
    return () => {
      mounted.abort();
      setScreen(undefined);
    };
  }, [host, options]);

  useEffect(() => {
    if (typeof screen !== 'object') return;
    const attached = new AbortController();
    screen.clear();
    source(screen, attached.signal);
    return () => attached.abort();
  }, [screen, source]);
  return screen;
}
