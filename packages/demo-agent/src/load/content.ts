import type { ToolCallContent } from '@agentclientprotocol/sdk';

const CHUNK_LENGTH = 20;
const FENCE = '```';

function markdownSection(n: number): string {
  return `## Step ${n}: tighten the retry logic

The \`fetchPage\` method retries on **every** failure, including those that can
never succeed. Limiting it to *transient* errors keeps the queue moving and makes
the logs for batch ${n} much easier to read.

- Retry only on \`429\` and \`5xx\` responses
- Double the delay after each attempt
- Give up after **five** attempts and report the last error

${FENCE}ts
export async function fetchPage${n}(url: string): Promise<Page> {
  for (let attempt = 0; attempt < 5; attempt++) {
    const response = await fetch(url);
    if (response.ok) return response.json();
    await sleep(100 * 2 ** attempt);
  }
  throw new Error("too many attempts");
}
${FENCE}

1. Run the unit tests.
2. Compare the timings with the previous run.

`;
}

/** Yields exactly `count` chunks; the last finishes its section, so no fence is left open. */
export function* markdownChunks(count: number): Generator<string> {
  let section = '';
  let sectionNumber = 0;
  let offset = 0;
  for (let i = 1; i <= count; i++) {
    if (offset >= section.length) {
      section = markdownSection(++sectionNumber);
      offset = 0;
    }
    const end = i === count ? section.length : offset + CHUNK_LENGTH;
    yield section.slice(offset, end);
    offset = end;
  }
}

export function toolOutput(n: number): string {
  const line = (i: number): string => `src/module-${n}.ts:${i + 10}: export const value${i} = compute(input, ${i});`;
  return Array.from({ length: 16 }, (_, i) => line(i)).join('\n');
}

export function toolDiff(path: string): ToolCallContent {
  const lines = Array.from({ length: 20 }, (_, i) => `export const limit${i} = ${i * 10};\n`);
  const edited = lines.with(4, 'export const limit4 = 45;\n').with(15, 'export const limit15 = Infinity;\n');
  return { type: 'diff', path, oldText: lines.join(''), newText: edited.join('') };
}
