import { readFileSync } from 'node:fs';
import { repository } from './programs.ts';

/** The first block of this language in a page of the manual. */
export function exampleIn(page: string, language: string): string {
  const example = readFileSync(`${repository}docs/${page}`, 'utf8')
    .split(`\n\`\`\`${language}\n`)[1]
    ?.split('\n```')[0];
  if (!example) throw new Error(`${page} has no ${language} example`);
  return example;
}
