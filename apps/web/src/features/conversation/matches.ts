import { type Excerpt, findIn, fold } from '@flybridge/protocol';
import { type RefObject, useEffect } from 'react';
import { isRendered } from '../../ui/newer-apis.ts';
import { findables, type Stretch } from '../../viewers/findable.ts';
import type { Target } from './context.ts';

/** Where a search's text stands in what is drawn. */

/** What is there only for screen readers, for measuring, or as a part of the page's own controls. */
const NOT_SHOWN =
  '.unseen, textarea, .fold-aside, .terminal-tools, .xterm-helpers, .margin, .editor.original, .diff-hidden-lines';
/** More would be a wall of marks, and slow to draw. */
const MAX_MARKS = 500;
/** More than the bridge reports of one entry. */
const MAX_MATCHES = 2_000;
/** Enough on either side of a match to compare with an excerpt, even if much of it is spaces. */
const AROUND_CHARACTERS = 400;

interface Reading {
  text: string;
  /** The text nodes and viewers that it is made of. */
  pieces: { node: Node; start: number }[];
}

/** With `whole`, a viewer gives all of its text, and not only what it draws. */
function read(element: Element, whole: boolean): Reading {
  const reading: Reading = { text: '', pieces: [] };
  const visit = (node: Node): void => {
    if (node instanceof Element && (node.matches(NOT_SHOWN) || !isRendered(node))) return;
    const viewer = whole ? findables.get(node) : undefined;
    if (viewer || node instanceof Text) {
      reading.pieces.push({ node, start: reading.text.length });
      reading.text += viewer ? `${viewer.text()}\n` : node.nodeValue;
    } else node.childNodes.forEach(visit);
  };
  visit(element);
  return reading;
}

function rangesOf({ pieces }: Reading, [from, to]: Stretch): Range[] {
  const first = pieces.findLast(({ start }) => start <= from);
  const last = pieces.findLast(({ start }) => start < to);
  if (!(first?.node instanceof Text && last?.node instanceof Text)) return [];
  const range = new Range();
  range.setStart(first.node, from - first.start);
  range.setEnd(last.node, to - last.start);
  return [range];
}

function rangesIn(element: Element, needle: string): Range[] {
  const reading = read(element, false);
  return findIn(reading.text, needle, MAX_MARKS).flatMap((stretch) => rangesOf(reading, stretch));
}

/** The element that shows an entry, or else the row that it is in. */
export function elementOf(log: Element, { entryId }: Target): Element | null {
  return log.querySelector(`[data-entry="${entryId}"]`) ?? log.querySelector(`[data-entries~="${entryId}"]`);
}

export interface Match {
  /** As much of it as is drawn. */
  ranges: Range[];
  /** The viewer that it is in. */
  host?: Element;
  /** Something that has the match, or may turn out to have it, is not ready yet. */
  loading: boolean;
}

/** The target's match in its element. With `reveal`, a viewer that has it scrolls there. */
export function matchOf(element: Element, needle: string, target: Target, reveal = false): Match {
  const reading = read(element, true);
  const stretch = stretchOf(reading.text, needle, target);
  const piece = stretch && reading.pieces.findLast(({ start }) => start <= stretch[0]);
  const viewer = piece && findables.get(piece.node);
  // A diff knows its text before it is drawn. A terminal does not.
  const awaited = ({ node }: { node: Node }): boolean => {
    const other = findables.get(node);
    return other?.loading() === true && (other === viewer || !(node as Element).matches('.diff'));
  };
  const loading = element.querySelector('[data-loading]') !== null || reading.pieces.some(awaited);
  if (!stretch || !piece || !viewer) return { ranges: stretch ? rangesOf(reading, stretch) : [], loading };
  const inside: Stretch = [stretch[0] - piece.start, stretch[1] - piece.start];
  if (reveal) viewer.reveal(inside);
  return { ranges: viewer.ranges(inside), host: piece.node as Element, loading };
}

/** It is asked for in every frame, and a terminal's text can be a megabyte. */
const chosen = new WeakMap<Target, { text: string; needle: string; stretch: Stretch | undefined }>();

/** The bridge counts matches in an entry's source, so there can be fewer on screen, or more. */
function stretchOf(text: string, needle: string, target: Target): Stretch | undefined {
  const known = chosen.get(target);
  if (known?.text === text && known.needle === needle) return known.stretch;
  const { match = 0, around } = target;
  const [best] = findIn(text, needle, MAX_MATCHES)
    .map((stretch, index) => ({
      stretch,
      likeness: around ? likeness(text, stretch, around) : 0,
      distance: Math.abs(index - match),
    }))
    .sort((a, b) => b.likeness - a.likeness || a.distance - b.distance);
  chosen.set(target, { text, needle, stretch: best?.stretch });
  return best?.stretch;
}

/** How many characters next to a stretch are those of the excerpt. */
function likeness(text: string, [from, to]: Stretch, { before, after }: Excerpt): number {
  const letters = (piece: string): string[] => [...fold(piece).replaceAll(' ', '')];
  const shared = (wanted: string[], found: string[]): number => {
    const end = wanted.findIndex((letter, at) => letter !== found[at]);
    return end === -1 ? wanted.length : end;
  };
  const preceding = text.slice(Math.max(0, from - AROUND_CHARACTERS), from);
  return (
    shared(letters(before).reverse(), letters(preceding).reverse()) +
    shared(letters(after), letters(text.slice(to, to + AROUND_CHARACTERS)))
  );
}

/** Marks the matches in the rows that are drawn, without touching the document. */
export function useMarks(scroller: RefObject<HTMLElement | null>, needle: string, target: Target | undefined): void {
  useEffect(() => {
    const log = scroller.current;
    if (!log || !needle || !('highlights' in CSS)) return;
    let frame: number | undefined;
    const mark = (): void => {
      frame = undefined;
      const all = [...log.querySelectorAll('[data-entries]')].flatMap((row) => rangesIn(row, needle));
      const element = target && elementOf(log, target);
      const current = element ? matchOf(element, needle, target).ranges : [];
      CSS.highlights.set('found', new Highlight(...all));
      CSS.highlights.set('found-current', Object.assign(new Highlight(...current), { priority: 1 }));
    };
    const changes = new MutationObserver(() => {
      frame ??= requestAnimationFrame(mark);
    });
    changes.observe(log, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ['hidden', 'data-state', 'monaco-visible-view-zone'],
    });
    mark();
    return () => {
      changes.disconnect();
      if (frame !== undefined) cancelAnimationFrame(frame);
      for (const name of ['found', 'found-current']) CSS.highlights.delete(name);
    };
  }, [scroller, needle, target]);
}
