interface NewSession {
  machine?: string;
  agent?: string;
  folder?: string;
  where?: 'worktree';
}

/** The page for a new session, with these chosen. */
export function newSessionPath(chosen: NewSession): string {
  return `/?${new URLSearchParams(Object.entries(chosen).filter(([, value]) => value))}`;
}
