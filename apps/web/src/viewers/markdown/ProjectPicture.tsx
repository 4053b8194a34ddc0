import { skipToken, useQuery } from '@tanstack/react-query';
import { type ReactNode, useContext, useEffect, useEffectEvent } from 'react';
import { ask } from '../../bridge/http.ts';
import { InLink, useMentioned } from './Mention.tsx';
import { type Picture, pictureOf } from './picture.ts';
import { type FoundFile, MentionedIn } from './project-files.ts';

/** A picture can be large, so it is kept only for scrolling to and fro. */
const KEPT_MS = 60_000;
/** A tall screenshot leaves room for the text around it. A click opens it in the Files tab. */
const MAX_HEIGHT_PX = 480;

/** A picture in the session's folder. `children` stand in for one that is not there, or that this page may not see. */
export function ProjectPicture({ href, alt, children }: { href: string; alt: string; children: ReactNode }): ReactNode {
  const { sessionId = '', from } = useContext(MentionedIn) ?? {};
  const isInLink = useContext(InLink);
  const found = useMentioned(href, true);
  // By what was written, so that a row which is drawn again has its picture before the file has been looked for.
  const { data, error, refetch } = useQuery({
    queryKey: ['picture', sessionId, from, href],
    queryFn: found ? () => fetchPicture(sessionId, found) : skipToken,
    gcTime: KEPT_MS,
  });
  // Only once for each finding: two answers may show one file, and have found different versions of it.
  const refresh = useEffectEvent(({ stamp }: FoundFile) => data && data.stamp !== stamp && void refetch());
  useEffect(() => void (found && refresh(found)), [found]);

  if (!data)
    return (
      <>
        {children}
        {error && <span className="soft small"> {error.message}</span>}
      </>
    );
  const scaled = (pixels: number): number | undefined =>
    Math.round(pixels * Math.min(1, MAX_HEIGHT_PX / data.height)) || undefined;
  return (
    <span {...(!isInLink && found?.link)} className="markdown-picture" title={found?.path}>
      <img src={data.url} alt={alt || href} width={scaled(data.width)} height={scaled(data.height)} />
    </span>
  );
}

async function fetchPicture(sessionId: string, { path, stamp }: FoundFile): Promise<Picture & { stamp: string }> {
  const response = await ask(`sessions/${sessionId}/picture?${new URLSearchParams({ path })}`);
  // A browser tells the other formats apart by their bytes.
  return { ...(await pictureOf(await response.blob(), /\.svg$/i.test(path) ? 'image/svg+xml' : 'image/png')), stamp };
}
