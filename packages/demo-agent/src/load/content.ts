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

/** One code block, in `count` chunks and its two fences. */
export function* fenceChunks(count: number): Generator<string> {
  yield `${FENCE}ts\n`;
  for (let i = 0, code = ''; i < count; i++, code = code.slice(CHUNK_LENGTH)) {
    if (code.length < CHUNK_LENGTH) code += `export const value${i} = compute(input, "item ${i}");\n`;
    yield code.slice(0, CHUNK_LENGTH);
  }
  yield `\n${FENCE}`;
}

export function toolOutput(n: number): string {
  const line = (i: number): string => `src/module-${n}.ts:${i + 10}: export const value${i} = compute(input, ${i});`;
  return Array.from({ length: 16 }, (_, i) => line(i)).join('\n');
}

/** Two lines change in every 200. */
export function toolDiff(path: string, length = 20): ToolCallContent {
  const lines = Array.from({ length }, (_, i) => `export const limit${i} = ${i * 10};\n`);
  const values: Record<number, string> = { 4: '45', 15: 'Infinity' };
  const edited = lines.map((line, i) => (values[i % 200] ? `export const limit${i} = ${values[i % 200]};\n` : line));
  return { type: 'diff', path, oldText: lines.join(''), newText: edited.join('') };
}
