import { type Attachment, type Diff, type Entry, repeatsFindings, type ToolContent } from '@flybridge/protocol';

/** As much of one output as the page shows: its start and its end. */
export const SEARCHED_CHARACTERS = 200_000;

/** What can be found of an entry: the text that a reader of it sees. */
export function searchText(entry: Entry, outputOf: (terminalId: string) => string): string {
  return piecesOf(entry, outputOf)
    .filter((piece) => piece !== undefined)
    .map((piece) => (piece.length > SEARCHED_CHARACTERS ? bothEnds(piece) : piece))
    .join('\n');
}

function piecesOf(entry: Entry, outputOf: (terminalId: string) => string): (string | undefined)[] {
  switch (entry.kind) {
    case 'message':
      return [entry.text, ...namesOf(entry.attachments)];
    case 'note':
      return [entry.title, entry.text, ...namesOf(entry.attachments)];
    case 'plan':
      return entry.items.map(({ text }) => text);
    case 'marker':
      return [entry.text, entry.detail];
    case 'subagent':
      return [entry.title, entry.description, entry.error];
    case 'turn':
      return [];
    case 'tool': {
      const { title = entry.title, command, content = [], findings, rawOutput } = entry.body ?? {};
      const diffs = content.filter((item) => item.type === 'diff');
      const paths = [...new Set([...entry.locations, ...diffs].map(({ path }) => path))];
      return [
        title,
        command === title ? undefined : command,
        ...(findings ?? []).flatMap(({ summary, detail, path }) => [summary, detail, path]),
        ...content.filter((item) => !repeatsFindings(item, findings)).map((item) => contentText(item, outputOf)),
        // Where there is content, the raw output mostly repeats it.
        content.length === 0 ? rawOutput : undefined,
        ...paths.filter((path) => !title.includes(path.replace(/^.*[/\\]/, ''))),
      ];
    }
  }
}

function contentText(item: ToolContent, outputOf: (terminalId: string) => string): string {
  switch (item.type) {
    case 'text':
      return item.text;
    case 'diff':
      return changedLines(item);
    case 'terminal':
      return outputOf(item.terminalId);
    case 'attachment':
      return item.attachment.name;
    case 'session':
      return item.title;
  }
}

/** Some agents send the whole file, of which the page folds away what is unchanged. */
function changedLines({ oldText, newText }: Diff): string {
  const [before, after] = [new Set(oldText?.split('\n')), new Set(newText.split('\n'))];
  return [...before, ...after].filter((line) => before.has(line) !== after.has(line)).join('\n');
}

function namesOf(attachments: Attachment[] = []): string[] {
  return attachments.map(({ name }) => name);
}

function bothEnds(text: string): string {
  return `${text.slice(0, SEARCHED_CHARACTERS / 2)}\n${text.slice(-SEARCHED_CHARACTERS / 2)}`;
}
