import type { Question, Reply } from './script.ts';

type ServerEvent = string | { type?: string; [field: string]: unknown };

/** One vendor's API: how it asks, and how it is answered whole or as a stream of events. */
export interface Api<Body> {
  read(body: Body): Question;
  whole(reply: Reply, model: string): object;
  stream(reply: Reply, model: string): AsyncGenerator<ServerEvent>;
}

export type Content<Part = object> = string | (Part & { text?: string })[] | null;

export function partsOf<Part>(content: Content<Part> | undefined): (Partial<Part> & { text?: string })[] {
  return typeof content === 'string' ? [{ text: content } as Partial<Part> & { text: string }] : (content ?? []);
}
