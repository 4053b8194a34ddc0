import type { ReactElement } from 'react';
import { preloadedPart } from '../../bridge/lazy-part.tsx';
import { useSelected } from '../../bridge/use-selected.ts';
import type { ConversationProps } from './Conversation.tsx';
import { Log } from './Log.tsx';

function Empty({ live }: ConversationProps): ReactElement {
  return (
    <div className="conversation">
      <Log live={live} />
    </div>
  );
}

export const LoadedConversation = preloadedPart(async () => (await import('./Conversation.tsx')).Conversation, Empty);

/** A new session's first screen has no use for the list of entries, nor for the diffs and terminals in it. */
export function ConversationOnDemand(props: ConversationProps): ReactElement {
  const isBlank = useSelected(
    props.live.state,
    ({ view }) => !view || (view.session.draft && view.entries.length === 0),
  );
  return isBlank ? <Empty {...props} /> : <LoadedConversation {...props} />;
}
