import { whenOnline } from '../../bridge/lazy-part.tsx';
import { isDark, token } from '../../ui/theme.ts';
import type { DiagramJob, DiagramResult } from './diagram.worker.ts';
import { type Picture, pictureOf } from './picture.ts';

/** Room for fetching Mermaid over a slow link. A layout that takes longer would hold up every other diagram. */
const MAX_DRAWING_MS = 30_000;

let worker: Worker | undefined;
/** Mermaid's settings are global, so it draws one diagram at a time. */
let queue: Promise<unknown> = Promise.resolve();

/** Draws a Mermaid diagram in the page's present colours. Mermaid runs in a worker, and never touches the document. */
export async function drawDiagram(source: string): Promise<Picture> {
  const job = { source, colors: colors() };
  const drawn = queue.then(() => whenOnline(() => run(job)));
  queue = drawn;
  const result = await drawn;
  if ('problem' in result) throw new Error(result.problem);
  const { url } = await pictureOf(result.svg, 'image/svg+xml');
  return { url, width: Math.ceil(result.width), height: Math.ceil(result.height) };
}

function run(job: DiagramJob): Promise<DiagramResult> {
  worker ??= new Worker(new URL('./diagram.worker.ts', import.meta.url), { type: 'module' });
  const running = worker;
  return new Promise((resolve) => {
    const giveUp = (problem: string): void => {
      clearTimeout(timer);
      running.terminate();
      worker = undefined;
      resolve({ problem });
    };
    const timer = setTimeout(() => giveUp('It took too long.'), MAX_DRAWING_MS);
    running.onerror = () => giveUp('Mermaid could not be loaded.');
    running.onmessage = ({ data }: MessageEvent<DiagramResult>) => {
      clearTimeout(timer);
      resolve(data);
    };
    running.postMessage(job);
  });
}

function colors(): DiagramJob['colors'] {
  const series = ['code-function', 'code-constant', 'code-string', 'code-keyword', 'code-type', 'danger'].map(token);
  return {
    darkMode: isDark(),
    background: token('sunken'),
    primaryColor: token('raised'),
    primaryTextColor: token('text'),
    primaryBorderColor: token('accent-text'),
    secondaryColor: token('hover'),
    tertiaryColor: token('page'),
    nodeTextColor: token('text'),
    fontSize: '14px',
    textColor: token('text'),
    lineColor: token('text-soft'),
    edgeLabelBackground: token('sunken'),
    clusterBorder: token('line-strong'),
    noteBkgColor: token('attention-surface'),
    noteBorderColor: token('attention-line'),
    noteTextColor: token('text'),
    rowOdd: token('raised'),
    rowEven: token('sunken'),
    useGradient: false,
    dropShadow: 'none',
    // Slices, sections and branches would otherwise all be shades of the neutral surface.
    pieOpacity: '1',
    pieStrokeColor: token('sunken'),
    pieOuterStrokeColor: token('sunken'),
    pieSectionTextColor: token('page'),
    ...Object.fromEntries(
      Array.from({ length: 12 }, (_, at) => series[at % series.length]).flatMap((color, at) => [
        ...[`pie${at + 1}`, `cScale${at}`, `git${at}`].map((name) => [name, color]),
        ...[`cScaleLabel${at}`, `gitBranchLabel${at}`].map((name) => [name, token('page')]),
      ]),
    ),
    xyChart: { backgroundColor: token('sunken'), plotColorPalette: series.join(',') },
  };
}
