import { domToCanvas } from 'modern-screenshot';

/** About what a model is shown of a picture. */
const MAX_SIDE_PX = 1_600;
/** For each font and image that the element needs. */
const LOAD_MS = 3_000;
/** Each is copied with all its styles, which for a whole long page would freeze the app. */
const MAX_ELEMENTS = 3_000;

/** The element as a PNG, drawn from its markup and styles. Null if that can't be done faithfully. */
export async function pictureOf(element: Element): Promise<ArrayBuffer | null> {
  const { width, height } = element.getBoundingClientRect();
  if (width < 1 || height < 1 || element.querySelectorAll('*').length > MAX_ELEMENTS) return null;
  const drawing = new AbortController();
  let isBlocked = false;
  const onViolation = ({ effectiveDirective, disposition }: SecurityPolicyViolationEvent): void => {
    isBlocked ||= disposition === 'enforce' && /^(img|style)-src/.test(effectiveDirective);
  };
  addEventListener('securitypolicyviolation', onViolation, { signal: drawing.signal });
  try {
    const scale = Math.min(devicePixelRatio, MAX_SIDE_PX / Math.max(width, height));
    const canvas = await domToCanvas(element, { scale, timeout: LOAD_MS, style: { margin: '0' } });
    const context = canvas.getContext('2d');
    // Under a strict content security policy the drawing fails without an error.
    if (!context?.getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean)) return null;
    context.globalCompositeOperation = 'destination-over';
    for (const colour of coloursBehind(element)) {
      context.fillStyle = colour;
      context.fillRect(0, 0, canvas.width, canvas.height);
    }
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    return blob && !isBlocked ? await blob.arrayBuffer() : null;
  } catch {
    return null;
  } finally {
    drawing.abort();
  }
}

/** From the nearest to the browser's own. */
function coloursBehind(element: Element): string[] {
  const colours: string[] = [];
  for (let at = element.parentElement; at; at = at.parentElement) colours.push(getComputedStyle(at).backgroundColor);
  const { colorScheme } = getComputedStyle(document.documentElement);
  const isDark =
    colorScheme.includes('dark') &&
    (!colorScheme.includes('light') || matchMedia('(prefers-color-scheme: dark)').matches);
  return [...colours, isDark ? '#121212' : '#ffffff'];
}
