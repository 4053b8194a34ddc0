import type { FrameMessage } from '@flybridge/protocol';

/** The bridge wraps the script in a function with this parameter. */
declare const SETTINGS: { pageOrigin: string; isCrossSite: boolean; port: number };

export const { pageOrigin, isCrossSite, port } = SETTINGS;

export function tell(message: FrameMessage): void {
  parent.postMessage(message, pageOrigin);
}
