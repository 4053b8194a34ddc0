/** Captions stand in a band below the page, so that they cover nothing and stay out of screenshots. In CSS pixels. */
export const CAPTION_HEIGHT = 56;

export interface CaptionSpec {
  text: string;
  width: number;
  height: number;
}

/** Runs in the page, for its font: not every ffmpeg can draw text. Returns a PNG in base64. */
export function drawCaption({ text, width, height }: CaptionSpec): string {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('The browser gave no canvas to draw a caption on.');
  pen.fillStyle = '#1b1c22';
  pen.fillRect(0, 0, width, height);
  const { fontFamily } = getComputedStyle(document.body);
  const size = height * 0.38;
  pen.font = `500 ${size}px ${fontFamily}`;
  // A long one shrinks to fit.
  pen.font = `500 ${size * Math.min(1, (width - height) / pen.measureText(text).width)}px ${fontFamily}`;
  Object.assign(pen, { fillStyle: '#fff', textAlign: 'center', textBaseline: 'middle' });
  pen.fillText(text, width / 2, height / 2);
  return canvas.toDataURL().replace(/^.*,/, '');
}
