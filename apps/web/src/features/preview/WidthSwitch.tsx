import { Monitor, MoveHorizontal, Smartphone } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { saved } from '../../bridge/saved.ts';
import { type Segment, Segments } from '../../ui/Segments.tsx';

export const WIDTHS = {
  fit: { name: 'Fit the space', icon: MoveHorizontal, pixels: undefined },
  phone: { name: 'Phone width', icon: Smartphone, pixels: 390 },
  desktop: { name: 'Desktop width', icon: Monitor, pixels: 1280 },
};

export type Width = keyof typeof WIDTHS;

const choice = saved<Width>('browser', 'preview-width');

export function useWidth(): [Width, (width: Width) => void] {
  const [width, setWidth] = useState(() => choice.get() ?? 'fit');
  const choose = (next: Width): void => {
    choice.set(next);
    setWidth(next);
  };
  return [width in WIDTHS ? width : 'fit', choose];
}

export function WidthSwitch({ width, onChange }: { width: Width; onChange(width: Width): void }): ReactElement {
  const choices = Object.entries(WIDTHS).map(
    ([id, { name, icon, pixels }]): Segment<Width> => [
      id as Width,
      name,
      { icon, title: pixels ? `${name}, ${pixels} px` : name },
    ],
  );
  return <Segments label="Width" className="preview-widths" choices={choices} value={width} onChange={onChange} />;
}
