import type { FrameCommand } from '@flybridge/protocol';
import { partitionCookies } from './cookies.ts';
import { reportErrors } from './errors.ts';
import { guardFocus } from './focus.ts';
import { steerLinks } from './links.ts';
import { followLocation, reportLocation, travel } from './location.ts';
import { setPicking } from './picker.ts';
import { isCrossSite, pageOrigin, tell } from './settings.ts';

/** The script that the bridge adds to an app's documents. It runs on the app's origin, and knows no secret. */

// A framework that hydrates the whole document must find it as the server wrote it.
document.currentScript?.remove();
if (isCrossSite) partitionCookies();

if (parent !== window && parent === top) {
  tell({ type: 'started' });
  reportErrors();
  followLocation();
  guardFocus();
  steerLinks();
  addEventListener('message', (event: MessageEvent<FrameCommand>) => {
    if (event.source !== parent || event.origin !== pageOrigin) return;
    event.stopImmediatePropagation();
    if (event.data.type === 'pick') setPicking(event.data.on);
    else if (event.data.type === 'locate') reportLocation({ always: true });
    else travel(event.data.type);
  });
}
