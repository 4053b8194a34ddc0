import { readFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import {
  AlphaAction,
  ColorSpace,
  FilterType,
  type IMagickImage,
  initializeImageMagick,
  MagickColors,
  MagickFormat,
  MagickGeometry,
  MagickImage,
  MagickImageInfo,
  MagickReadSettings,
} from '@imagemagick/magick-wasm';
import type { Picture, PictureJob } from './fit-picture.ts';

/** A thread that fits one picture. If it can't, it throws. */

/** The strictest limit of a model's API, which holds once a conversation has many pictures. Models scale down further. */
const MAX_SIDE_PIXELS = 2_000;
/** The largest photo of a phone. Decoded, it takes 800 MB of the 2 GB that WebAssembly has. */
const MAX_DECODED_PIXELS = 201_000_000;
const JPEG_QUALITY = 85;
/** Each step about halves the bytes. */
const SHRINK_STEP = 0.7;

/** What every model's API takes. Some refuse a GIF. */
const MIME_TYPES = new Map<MagickFormat, string>([
  [MagickFormat.Png, 'image/png'],
  [MagickFormat.Jpeg, 'image/jpeg'],
  [MagickFormat.WebP, 'image/webp'],
]);

function fit({ bytes, maxBytes }: PictureJob): Picture {
  // An icon is the one common format that the library does not tell by its first bytes. Many a favicon.ico is a PNG.
  const isIcon = Buffer.from(bytes.subarray(0, 4)).toString('hex') === '00000100';
  const settings = new MagickReadSettings({
    frameCount: 1,
    format: isIcon ? MagickFormat.Ico : undefined,
  });
  const { width, height } = MagickImageInfo.create(bytes, settings);
  if (width * height > MAX_DECODED_PIXELS) throw new Error(`it has ${width} × ${height} pixels`);
  const image = MagickImage.create();
  let isFlawed = false;
  // A JPEG that is cut off is decoded with only a warning.
  image.onWarning = () => {
    isFlawed = true;
  };
  image.read(bytes, settings);
  // An icon that holds a PNG is reported as one.
  const mimeType = isIcon ? undefined : MIME_TYPES.get(image.format);
  const isTooLarge = Math.max(width, height) > MAX_SIDE_PIXELS;
  const isUnusual = isFlawed || image.colorSpace === ColorSpace.CMYK || image.animationDelay > 0;
  if (mimeType && !isTooLarge && !isUnusual && bytes.length <= maxBytes) return { bytes, mimeType, changed: false };
  if (isTooLarge) shrink(image, MAX_SIDE_PIXELS);
  image.autoOrient();
  image.colorSpace = ColorSpace.sRGB;
  image.strip();
  return encode(image, maxBytes);
}

/** As a PNG, which keeps text sharp, unless it was a JPEG or would be too heavy. */
function encode(image: IMagickImage, maxBytes: number): Picture {
  const written = (format: MagickFormat): Uint8Array => image.write(format, (data) => data.slice());
  const png = image.format === MagickFormat.Jpeg ? undefined : written(MagickFormat.Png);
  if (png && png.length <= maxBytes) return { bytes: png, mimeType: 'image/png', changed: true };
  image.backgroundColor = MagickColors.White;
  image.alpha(AlphaAction.Remove);
  image.quality = JPEG_QUALITY;
  for (;;) {
    const jpeg = written(MagickFormat.Jpeg);
    if (jpeg.length <= maxBytes) return { bytes: jpeg, mimeType: 'image/jpeg', changed: true };
    shrink(image, Math.floor(Math.max(image.width, image.height) * SHRINK_STEP));
  }
}

function shrink(image: IMagickImage, side: number): void {
  image.resize(new MagickGeometry(side, side), FilterType.Triangle);
}

await initializeImageMagick(readFileSync(new URL(import.meta.resolve('@imagemagick/magick-wasm/magick.wasm'))));
parentPort?.postMessage(fit(workerData));
