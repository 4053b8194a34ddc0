import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { installation } from '../../../platform/installation.ts';
import { Serial } from '../../../platform/serial.ts';

/** 5 MB in base64, the strictest limit of a model's API for one picture. */
const MAX_PICTURE_BYTES = 3_750_000;
/** 16 MB in base64, which leaves room for the rest of a request of at most 20 MB. */
const MAX_BYTES_OF_A_PROMPT = 12_000_000;
/** Several times what the largest picture takes. */
const TIMEOUT_MS = 120_000;

const PICTURE_NAME = /\.(a?png|jpe?g|jfif|gif|webp|avif|hei[cf]|jxl|bmp|tiff?|ico)$/i;

export interface PictureJob {
  bytes: Uint8Array;
  maxBytes: number;
}

export interface Picture {
  bytes: Uint8Array;
  mimeType: string;
  changed: boolean;
}

/** One at a time, since each can take hundreds of megabytes. */
const fitting = new Serial();

/** Agents go by the name or the type too, when they pass a file on as a picture. An SVG is text to them. */
export function isPicture({ name, mimeType = '' }: { name: string; mimeType?: string }): boolean {
  return PICTURE_NAME.test(name) || /^image\/(?!svg)/.test(mimeType);
}

/**
 * A picture in a format, size and weight that models take, as one of `count` in a prompt. One that a model refuses stays in
 * the agent's context, and fails every later turn too. Rejects if it can't be decoded.
 */
export function fitPicture(bytes: Uint8Array, count: number): Promise<Picture> {
  const workerData: PictureJob = { bytes, maxBytes: Math.min(MAX_PICTURE_BYTES, MAX_BYTES_OF_A_PROMPT / count) };
  return fitting.run(async () => {
    const worker = new Worker(installation.pictureWorker, { workerData });
    try {
      const [picture] = await once(worker, 'message', { signal: AbortSignal.timeout(TIMEOUT_MS) });
      return picture;
    } finally {
      await worker.terminate();
    }
  });
}
