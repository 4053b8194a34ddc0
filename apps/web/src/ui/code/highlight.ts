import { useEffect, useState } from 'react';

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

/** A block that flies past, in a flood or a fast scroll, is gone before this and costs nothing. */
const SETTLE_MS = 120;

const cache = new Map<string, Span[]>();
/** One job at a time goes to the worker, so that a block which has gone or grown meanwhile costs nothing. */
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
  const [settled, setSettled] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(true), SETTLE_MS);
    return () => clearTimeout(timer);
  }, []);
  const needed = settled && language !== '' && !cached && last?.code !== code;
  useEffect(() => {
    if (!needed) return;
    const job = { code, language };
    waiting.set(job, (spans) => setLast({ code, spans }));
    runNext();
    return () => void waiting.delete(job);
  }, [code, language, needed]);
  return cached ?? (last && code.startsWith(last.code.replace(/\n`+$/, '')) ? last.spans : []);
}
