import type { Finding } from '@flybridge/protocol';

/** "- `src/a.ts:12-14`: text", with or without the list mark, emphasis, the range or the colon. */
const FINDING = /^\s*(?:[-*]|\d+[.)])?\s*[*`]*([^\s`*:][^`*:]*):(\d+)(?:[-–:]\d+)?[*`]*\s*[:–—-]?[*`]*\s+(\S.*)$/;

/**
 * The findings in a reviewer's answer, a line each, with any indented lines below it. `isFile` tells a place from a time of
 * day or a port.
 */
export function findingsIn(answer: string, isFile: (path: string) => boolean): Finding[] {
  const findings: Finding[] = [];
  let open: Finding | undefined;
  for (const text of answer.split(/\r?\n/)) {
    const [, path, line, summary] = FINDING.exec(text) ?? [];
    if (path && summary && isFile(path)) {
      open = { path, line: Number(line), summary: summary.trim() };
      findings.push(open);
    } else if (open && /^\s+\S/.test(text)) {
      open.summary += `\n${text.trim()}`;
    } else {
      open = undefined;
    }
  }
  return findings;
}
