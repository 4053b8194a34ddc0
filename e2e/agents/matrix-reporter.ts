import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { repository } from '@flybridge/driver';
import type { Reporter, TestCase, TestResult } from '@playwright/test/reporter';
import { VARIANTS } from './real-agents.ts';

const PAGE = join(repository, 'docs/acp-support.md');
const TABLE = /(?<=<!-- matrix -->\n)(.*\n)*?(?=<!-- end of matrix -->)/;

/** Writes the steps of `matrix.spec.ts`, and the tests that are `inMatrix`, into the manual, a row for each. After a run of only some tests, the other cells stay as they are. */
export default class MatrixReporter implements Reporter {
  readonly #results: { row: string; column: string; passed: boolean }[] = [];

  onTestEnd({ location, parent, annotations }: TestCase, { steps, status }: TestResult): void {
    const cell = annotations.find(({ type }) => type === 'matrix')?.description;
    if (cell && status !== 'skipped') {
      const [row, column] = JSON.parse(cell);
      this.#results.push({ row, column, passed: status === 'passed' });
    }
    if (basename(location.file) !== 'matrix.spec.ts') return;
    const own = steps.filter(({ category }) => category === 'test.step');
    for (const step of own) {
      const passed = !step.error && (step !== own.at(-1) || status === 'passed');
      this.#results.push({ row: step.title, column: parent.title, passed });
    }
  }

  onEnd(): void {
    if (this.#results.length === 0) return;
    const text = readFileSync(PAGE, 'utf8');
    const [head = [], , ...body] = (TABLE.exec(text)?.[0].trim().split('\n') ?? []).map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
    const rows = new Map(
      body.map(([row = '', ...cells]) => [row, new Map(cells.map((cell, at) => [head[at + 1], cell]))]),
    );
    for (const { row, column, passed } of this.#results)
      rows.set(row, (rows.get(row) ?? new Map()).set(column, passed ? 'yes' : '**fails**'));
    const columns = VARIANTS.map(({ title }) => title);
    const lines = [
      ['', ...columns],
      ['---', ...columns.map(() => '---')],
      ...[...rows].map(([row, cells]) => [row, ...columns.map((column) => cells.get(column) ?? '–')]),
    ];
    writeFileSync(
      PAGE,
      text.replace(TABLE, () => lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('')),
    );
  }

  printsToStdio(): boolean {
    return false;
  }
}
