import { LoadedConversation } from '../features/conversation/ConversationOnDemand.tsx';
import { codeFontLoaded } from '../ui/theme.ts';
import { renderer } from '../viewers/markdown/lex.ts';
import { PermissionDialog } from './OpenQuestion.tsx';

/** Fetches what an agent's work is drawn with, so that it comes while the entries do. */
export function preloadConversation(): void {
  renderer.load();
  void codeFontLoaded();
  LoadedConversation.preload();
  PermissionDialog.preload();
}
