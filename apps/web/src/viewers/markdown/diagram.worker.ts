import mermaid, { type MermaidConfig } from 'mermaid';

export interface DiagramJob {
  source: string;
  colors: MermaidConfig['themeVariables'];
}

export type DiagramResult = { svg: string; width: number; height: number } | { problem: string };

/** A Gantt chart fills the width that it is given, and here there is no element to take that from. */
const COLUMN_PX = 720;

self.onmessage = async ({ data: { source, colors } }: MessageEvent<DiagramJob>) => {
  let result: DiagramResult;
  try {
    mermaid.initialize({
      securityLevel: 'stricter',
      suppressErrorRendering: true,
      theme: 'base',
      gantt: { useWidth: COLUMN_PX },
      themeVariables: colors,
    });
    const { svg, width, height } = await mermaid.render('diagram', source);
    result = { svg, width, height };
  } catch (error) {
    result = { problem: error instanceof Error ? error.message : String(error) };
  }
  self.postMessage(result);
};
