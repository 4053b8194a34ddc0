import { attachFiles } from '../../bridge/attach.ts';
import { draftFor } from '../../bridge/drafts.ts';
import { quoteInComposer } from '../../workbench/panel.ts';
import { formatAddress } from './address.ts';
import type { FrameLink, Picked } from './frame-link.ts';
import type { AppError } from './frame-messages.ts';

/** All that the app has written goes inside a quote's fence, and the user sends it or removes it. */

function pageOf(link: FrameLink): string {
  return `Page: http://${formatAddress({ port: link.port, path: link.state.value.path })}`;
}

export function addElement(draftKey: string, link: FrameLink, { selector, markup, picture }: Picked): void {
  if (picture) attachFiles(draftFor(draftKey), [new File([picture], 'element.png', { type: 'image/png' })]);
  quoteInComposer(draftKey, { source: 'Element in the preview', code: `${selector}\n${markup}\n${pageOf(link)}` });
}

export function addErrors(draftKey: string, link: FrameLink, errors: readonly AppError[]): void {
  const lines = errors.map(({ text, count }) => (count > 1 ? `(${count} times) ${text}` : text));
  quoteInComposer(draftKey, { source: 'Errors in the preview', code: [...lines, pageOf(link)].join('\n\n') });
  link.clearErrors();
}
