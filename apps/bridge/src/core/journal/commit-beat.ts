/** The store pays by the commit, and a page by the frame. Text still flows at this pace. */
const BEAT_MS = 25;

const due = new Set<() => void>();
let lastBeatAt = 0;

/** All sessions commit on one beat, so that the store can take them in one transaction. After a pause it comes at once. */
export function onNextBeat(commit: () => void): void {
  if (due.size === 0) setTimeout(beat, Math.max(0, lastBeatAt + BEAT_MS - performance.now()));
  due.add(commit);
}

function beat(): void {
  const commits = [...due];
  due.clear();
  lastBeatAt = performance.now();
  for (const commit of commits) commit();
}
