import type { LiveSession } from '@flybridge/client';
import type { EntryId } from '@flybridge/protocol';
import { type MessageEntry, positionOf } from '@flybridge/protocol';
import { memo, type ReactElement, useCallback, useLayoutEffect, useRef } from 'react';
import { entryIn } from '../../bridge/live-hooks.ts';
import { useSelected } from '../../bridge/use-selected.ts';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { Attachments } from '../../viewers/Attachments.tsx';
import { joinCode, opensFence } from '../../viewers/markdown/lex.ts';
import { Markdown } from '../../viewers/markdown/Markdown.tsx';
import { FileMentions } from '../../workbench/FileMentions.tsx';
import { useConversation } from './context.ts';

/** Subagents' entries may stand between two parts of a message, but seldom this many. */
const LOOK_AHEAD = 50;

/** The text of a message, given its last part. Its other parts may not be loaded. */
export function wholeMessage(
  { id: sessionId, socket }: LiveSession,
  { partOf, text }: MessageEntry,
): string | Promise<string> {
  return partOf
    ? socket
        .request('message.parts', { sessionId, entryId: partOf })
        .then((parts) => parts.map((part) => part.text).join(''))
    : text;
}

/** An agent's message, or one part of a long one. */
export function Message({ entry }: { entry: MessageEntry }): ReactElement {
  const { live, onGrown } = useConversation();
  const { id, role, text, lead, partOf, attachments } = entry;
  const first = partOf ?? id;
  const element = useRef<HTMLDivElement>(null);
  const drawn = useRef(text);
  useLayoutEffect(() => {
    if (drawn.current !== text) onGrown(element.current);
    drawn.current = text;
  }, [text, onGrown]);
  const next = useSelected(live.state, ({ view }) => {
    const from = positionOf(view?.entries ?? [], id + 1);
    const following = view?.entries
      .slice(from, from + LOOK_AHEAD)
      .find((other) => other.kind === 'message' && other.partOf === first);
    if (following?.kind !== 'message') return 'none';
    return opensFence(following.lead) ? 'more code' : 'more text';
  });
  const wholeCode = useCallback(async () => {
    const parts = await live.socket.request('message.parts', { sessionId: live.id, entryId: first });
    return joinCode(parts.filter((part) => part.id >= id));
  }, [live, first, id]);

  return (
    <div
      ref={element}
      className="message"
      data-entry={id}
      data-role={role}
      data-continues={partOf ? '' : undefined}
      data-next={next}
    >
      <FileMentions live={live}>
        <Markdown text={text} lead={lead} wholeCode={next === 'more code' ? wholeCode : undefined} />
      </FileMentions>
      <Attachments attachments={attachments} />
      {next === 'none' && (text || partOf) && <CopyMessage live={live} id={id} />}
    </div>
  );
}

/** It reads the text when it is pressed, so that no chunk renders it again. */
const CopyMessage = memo(function CopyMessage({ live, id }: { live: LiveSession; id: EntryId }): ReactElement {
  const text = (): string | Promise<string> => {
    const entry = entryIn(live.state.value, id);
    return entry?.kind === 'message' ? wholeMessage(live, entry) : '';
  };
  return <CopyButton label="Copy message" text={text} />;
});
