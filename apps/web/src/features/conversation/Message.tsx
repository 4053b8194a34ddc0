import type { MessageEntry } from '@flybridge/protocol';
import { type ReactElement, useCallback } from 'react';
import { entryIn } from '../../bridge/live-hooks.ts';
import { useSelected } from '../../bridge/observable.ts';
import { socket } from '../../bridge/socket.ts';
import { CopyButton } from '../../ui/CopyButton.tsx';
import { joinCode, opensFence } from '../../ui/markdown/lex.ts';
import { Markdown } from '../../ui/markdown/Markdown.tsx';
import { useConversation } from './context.ts';

/** A message, or one part of a long one. */
export function Message({ entry }: { entry: MessageEntry }): ReactElement {
  const { live } = useConversation();
  const { id, role, text, lead, partOf } = entry;
  const first = partOf ?? id;
  const next = useSelected(live.state, (state) => {
    const following = entryIn(state, id + 1);
    if (following?.kind !== 'message' || following.partOf !== first) return 'none';
    return opensFence(following.lead) ? 'more code' : 'more text';
  });
  const parts = useCallback(
    () => socket.request('message.parts', { sessionId: live.id, entryId: first }),
    [live, first],
  );
  const wholeCode = useCallback(async () => joinCode((await parts()).filter((part) => part.id >= id)), [parts, id]);
  const wholeText = (): string | Promise<string> =>
    partOf ? parts().then((all) => all.map((part) => part.text).join('')) : text;

  return (
    <div className="message" data-role={role} data-continues={partOf ? '' : undefined} data-next={next}>
      {role === 'user' ? (
        <p className="prompt">
          {!partOf && <span className="unseen">You: </span>}
          {text}
        </p>
      ) : (
        <Markdown text={text} lead={lead} wholeCode={next === 'more code' ? wholeCode : undefined} />
      )}
      {next === 'none' && <CopyButton label="Copy message" text={wholeText} />}
    </div>
  );
}
