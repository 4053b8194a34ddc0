import { useThumbSized } from '../../ui/use-media.ts';

/** Of the bar above each hunk, in pixels. */
export function useHunkBarHeight(): number {
  return useThumbSized() ? 44 : 28;
}
