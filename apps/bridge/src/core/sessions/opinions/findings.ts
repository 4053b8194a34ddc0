import type { Finding } from '@flybridge/protocol';

/** "- `src/a.ts:12-14`: text", with or without the list mark, a priority, emphasis, the range or the colon. */
const FINDING =
  /^(?:[-*]|\d+[.)])?\s*(?:\[P\d\]\s+)?[*`]*([^\s`*:][^`*:]*):(\d+)(?:[-–:]\d+)?[*`]*\s*[:–—-]?[*`]*\s+(\S.*)$/;
/** Codex writes a place as a Markdown link, with the line in its target or in its text. */
const LINK = /\[([^[\]]{1,300})\]\(<?([^()<>]{1,1000}?)(?:(?::|#L)(\d+)[-:\dL]*)?>?\)/;

function withPlainPlace(text: string): string {
  return text
    .trimStart()
    .replace(LINK, (_, label: string, target: string, line?: string) => (line ? `${target}:${line}` : label));
}

/**
 * The findings in a reviewer's answer, a line each, with any indented lines below it. `isFile` tells a place from a time of
 * day or a port.
 */
export function findingsIn(answer: string, isFile: (path: string) => boolean): Finding[] {
  const findings: Finding[] = [];
  let open: Finding | undefined;
  for (const text of answer.split(/\r?\n/)) {
    const [, path, line, summary] = FINDING.exec(withPlainPlace(text)) ?? [];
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
