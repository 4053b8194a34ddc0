import { FRAME_LIMITS, type FrameMessage, visibleText } from '@flybridge/protocol';

/** The app can post anything to the page. Only what passes here is used, and only as text or as a picture. */

/** More than anyone reads, and few enough for one prompt. */
export const MAX_ERRORS = 20;
export const MAX_REPEATS = 99;
const PNG_START = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

export interface AppError {
  text: string;
  count: number;
}

function textOf(value: unknown, limit: number): string {
  if (typeof value !== 'string') return '';
  return visibleText(value.slice(0, limit)) + (value.length > limit ? '…' : '');
}

function pngOf(value: unknown): ArrayBuffer | null {
  if (!(value instanceof ArrayBuffer) || value.byteLength > FRAME_LIMITS.picture) return null;
  const bytes = new Uint8Array(value);
  return PNG_START.every((byte, at) => bytes[at] === byte) ? value : null;
}

export function readMessage(data: unknown): FrameMessage | undefined {
  const { type, ...fields }: Record<string, unknown> =
    Object.getPrototypeOf(data ?? 0) === Object.prototype ? Object(data) : {};
  switch (type) {
    case 'started':
    case 'pick-cancelled':
      return { type };
    case 'status': {
      const { status } = fields;
      return status === 'entered' || status === 'refused' || status === 'unavailable' ? { type, status } : undefined;
    }
    case 'location': {
      const { path } = fields;
      if (typeof path !== 'string' || path.length > FRAME_LIMITS.path || !/^\/[ -~]*$/.test(path)) return undefined;
      return { type, path, canGoBack: fields.canGoBack === true, canGoForward: fields.canGoForward === true };
    }
    case 'error': {
      const text = textOf(fields.text, FRAME_LIMITS.error).trim();
      return text ? { type, text } : undefined;
    }
    case 'picked':
      return {
        type,
        selector: textOf(fields.selector, FRAME_LIMITS.selector),
        markup: textOf(fields.markup, FRAME_LIMITS.markup),
        picture: pngOf(fields.picture),
      };
    default:
      return undefined;
  }
}

/** The first errors are kept, since later ones mostly follow from them. Returns the same list if nothing changes. */
export function withError(errors: readonly AppError[], text: string): readonly AppError[] {
  const same = errors.find((error) => error.text === text);
  if (!same) return errors.length < MAX_ERRORS ? [...errors, { text, count: 1 }] : errors;
  if (same.count >= MAX_REPEATS) return errors;
  return errors.map((error) => (error === same ? { text, count: same.count + 1 } : error));
}
