import { useEffect, useRef, useState } from 'react';

export interface HighlightJob {
  code: string;
  language: string;
}

export interface Span {
  start: number;
  end: number;
  color: string;
}

/** Several screens of code blocks, so that scrolling back shows them coloured at once. */
const CACHED_BLOCKS = 200;

/** A block that flies past, in a flood or a fast scroll, is gone before this. One that grows is coloured this often. */
const SETTLE_MS = 120;

const cache = new Map<string, Span[]>();
/** One job at a time goes to the worker, so that a block which has gone meanwhile costs nothing. */
const waiting = new Map<HighlightJob, (spans: Span[]) => void>();
let worker: Worker | undefined;
let busy = false;

const keyOf = ({ code, language }: HighlightJob): string => `${language}\n${code}`;

function runNext(): void {
  const [job, deliver] = [...waiting].at(-1) ?? [];
  if (busy || !job) return;
  busy = true;
  waiting.delete(job);
  worker ??= new Worker(new URL('./highlight.worker.ts', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data: spans }: MessageEvent<Span[]>) => {
    busy = false;
    cache.set(keyOf(job), spans);
    const [oldest = ''] = cache.keys();
    if (cache.size > CACHED_BLOCKS) cache.delete(oldest);
    deliver?.(spans);
    runNext();
  };
  worker.postMessage(job);
}

/** The coloured stretches of `code`. While it streams, they are those of the start that has been highlighted so far. */
export function useHighlight(code: string, language: string): Span[] {
  const [last, setLast] = useState<{ code: string; spans: Span[] }>();
  const cached = cache.get(keyOf({ code, language }));
  const latest = useRef(code);
  latest.current = code;
  const needed = language !== '' && !cached && last?.code !== code;
  // biome-ignore lint/correctness/useExhaustiveDependencies: each result starts the wait for the next
  useEffect(() => {
    if (!needed) return;
    const job = { code: '', language };
    const timer = setTimeout(() => {
      job.code = latest.current;
      waiting.set(job, (spans) => setLast({ code: job.code, spans }));
      runNext();
    }, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      waiting.delete(job);
    };
  }, [language, needed, last]);

  return cached ?? (last && code.startsWith(last.code.replace(/\n`+$/, '')) ? last.spans : []);
}
