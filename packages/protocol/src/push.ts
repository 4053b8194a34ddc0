/** What the bridge, a page and the service worker tell each other outside a session. */

/** That a session wants the user. A page gets it over the socket, and the service worker as the content of a push. */
export interface SessionNotification {
  /** Tells one reason for attention from the next. */
  id: string;
  sessionId: string;
  title: string;
  body: string;
}

/** From the service worker to a page, when a notification has been tapped. */
export interface OpenSessionMessage {
  type: 'open-session';
  sessionId: string;
}

/** The name of the `<meta>` in which a document has its build, and of the header in which the bridge has its own. */
export const BUILD_NAME = 'flybridge-build';
