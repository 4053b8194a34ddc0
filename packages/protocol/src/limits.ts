/** Limits that both sides need to know. */

/** About 250,000 tokens: more than a pasted log needs, and little enough to be stored and sent in one piece. */
export const MAX_PROMPT_CHARACTERS = 1_000_000;

/** Room for the longest prompt at six bytes a character, the worst that JSON makes of text. */
export const MAX_PAGE_MESSAGE_BYTES = 8 * 1024 * 1024;

/** Under the 30 to 60 s after which proxies drop an idle socket. */
export const HEARTBEAT_MS = 25_000;

/** More than any model's API takes for one image or file. */
export const MAX_ATTACHMENT_BYTES = 20 * 1024 * 1024;
export const MAX_ATTACHMENTS = 20;

/** Several times what anyone plans ahead. The texts of a session's queue are kept in memory. */
export const MAX_QUEUED_PROMPTS = 50;

/** An imported session is read in one piece, and V8 holds no string of twice this size. */
export const MAX_IMPORT_BYTES = 256 * 1024 * 1024;

/** A replay keeps its trace in memory. This is some 300,000 chunks, or many hours of work. */
export const MAX_TRACE_BYTES = 64 * 1024 * 1024;

/** A search is for a few words or a line. */
export const MAX_QUERY_CHARACTERS = 200;

/** Each is a process for every session of its agent. */
export const MAX_PROXIES = 16;
