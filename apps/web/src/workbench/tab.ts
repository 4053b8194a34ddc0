import { useEffect } from 'react';
import logo from '../ui/logo.svg';
import { useHasFocus } from './focus-scope.ts';

/** The browser tab's title and icon: the screen's name, and how many sessions want the user. */

const ICON_PX = 64;
const COLOURS = { urgent: '#c2410c', calm: '#15803d' };

const tab = { title: '', count: 0 };

function show(change: Partial<typeof tab>): void {
  const { title, count } = Object.assign(tab, change);
  document.title = `${count > 0 ? `(${count}) ` : ''}${title ? `${title} · ` : ''}Flybridge`;
}

export function useTabTitle(title: string): void {
  const hasFocus = useHasFocus();
  useEffect(() => (hasFocus ? show({ title }) : undefined), [title, hasFocus]);
}

/** `urgent` if an agent can't go on without the user. */
export function useTabCount(count: number, urgent: boolean): void {
  useEffect(() => {
    show({ count });
    const link = document.querySelector('link[rel="icon"]');
    const badge = count > 0 && drawBadge(count, COLOURS[urgent ? 'urgent' : 'calm']);
    link?.setAttribute('type', badge ? 'image/png' : 'image/svg+xml');
    link?.setAttribute('href', badge || logo);
  }, [count, urgent]);
}

/** A tab's icon is 16 pixels wide, so the number takes all of the logo's tile. */
function drawBadge(count: number, colour: string): string | undefined {
  const canvas = Object.assign(document.createElement('canvas'), { width: ICON_PX, height: ICON_PX });
  const pen = canvas.getContext('2d');
  if (!pen) return undefined;
  pen.fillStyle = colour;
  pen.roundRect(0, 0, ICON_PX, ICON_PX, ICON_PX / 4);
  pen.fill();
  pen.fillStyle = '#ffffff';
  pen.font = `700 ${ICON_PX * (count > 9 ? 0.66 : 0.8)}px system-ui, sans-serif`;
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  pen.fillText(String(Math.min(count, 99)), ICON_PX / 2, ICON_PX * 0.56, ICON_PX * 0.9);
  return canvas.toDataURL();
}
