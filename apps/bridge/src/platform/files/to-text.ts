import { legacyHookDecode } from '@exodus/bytes/encoding-lite.js';

/** For a file that is only read. It is decoded as a browser does: as UTF-8, unless a byte order mark says otherwise. */
export const toText: (bytes: Uint8Array) => string = legacyHookDecode;
