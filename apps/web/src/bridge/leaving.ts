import { isUploading, saveDrafts } from './drafts.ts';
import { needsThisPage } from './outbox.ts';
import { isAllSaved } from './saved.ts';
import { socket } from './socket.ts';

/** Has the browser ask before a reload or a closed tab loses what only this page holds. */
export function askBeforeLosingWork(): void {
  window.addEventListener('beforeunload', (event) => {
    saveDrafts();
    const isRecording = document.querySelector('.composer [data-unsaved]') !== null;
    const hasUnsent = socket.connection.value.state === 'offline' && needsThisPage(socket.unanswered.value);
    if (isUploading() || isRecording || hasUnsent || !isAllSaved()) event.preventDefault();
  });
}
