import mermaid, { type MermaidConfig } from 'mermaid';

export interface DiagramJob {
  source: string;
  colors: MermaidConfig['themeVariables'];
}

export type DiagramResult = { svg: string; width: number; height: number } | { problem: string };

self.onmessage = async ({ data: { source, colors } }: MessageEvent<DiagramJob>) => {
  let result: DiagramResult;
  try {
    mermaid.initialize({
      securityLevel: 'stricter',
      suppressErrorRendering: true,
      theme: 'base',
      themeVariables: colors,
    });
    const { svg, width, height } = await mermaid.render('diagram', source);
    result = { svg, width, height };
  } catch (error) {
    result = { problem: error instanceof Error ? error.message : String(error) };
  }
  self.postMessage(result);
};
