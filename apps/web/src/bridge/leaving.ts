import type { Client } from '@flybridge/client';
import { isUploading, saveDrafts } from './drafts.ts';
import { isAllSaved } from './saved.ts';

/** Has the browser ask before a reload or a closed tab loses what only this page holds. */
export function askBeforeLosingWork({ socket, outbox }: Client): void {
  window.addEventListener('beforeunload', (event) => {
    saveDrafts();
    const isRecording = document.querySelector('.composer [data-unsaved]') !== null;
    const hasUnsent = socket.connection.value.state === 'offline' && outbox.wouldLose(socket.unanswered.value);
    if (isUploading() || isRecording || hasUnsent || !isAllSaved()) event.preventDefault();
  });
}
