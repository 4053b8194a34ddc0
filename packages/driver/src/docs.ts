import { readFileSync } from 'node:fs';
import { repository } from './programs.ts';

/** The blocks of this language in a page of the manual. */
export function examplesIn(page: string, language: string): string[] {
  const [, ...rest] = readFileSync(`${repository}docs/${page}`, 'utf8').split(`\n\`\`\`${language}\n`);
  if (rest.length === 0) throw new Error(`${page} has no ${language} example`);
  return rest.map((text) => text.split('\n```')[0] ?? '');
}

/** The first of them. */
export function exampleIn(page: string, language: string): string {
  return examplesIn(page, language)[0] ?? '';
}
