import {
  type Attachment,
  MAX_QUEUED_PROMPTS,
  movedBefore,
  type QueuedPrompt,
  Refusal,
  type Task,
} from '@flybridge/protocol';
import type { Journal } from '../journal/journal.ts';

/** More than a row of the queue shows. */
const PREVIEW_CHARACTERS = 300;

export interface Prompt {
  /** The id of the command that brought it. */
  id: string;
  text: string;
  attachments: Attachment[];
  task?: Task;
}

interface Removed {
  prompt: Prompt;
  /** The ids of the prompts that were in front of it. */
  earlier: string[];
  wasHeld: boolean;
}

export function refuseIfEmpty({ text, attachments }: Omit<Prompt, 'id'>): void {
  if (!text.trim() && attachments.length === 0) throw new Refusal('invalid', 'The message is empty.');
}

/** The prompts that wait for a session's turn to end. Its session decides when to take one. */
export class PromptQueue {
  readonly #journal: Journal;
  #texts = new Map<string, string>();
  /** For Undo, which the page that removed one offers. It holds as many as the queue does. */
  #removed: Removed[] = [];

  constructor(journal: Journal) {
    this.#journal = journal;
  }

  get #prompts(): QueuedPrompt[] {
    return this.#journal.state.queue;
  }

  /** Takes the texts of the prompts that the stored state names. */
  restore(texts: Map<string, string>): void {
    this.#texts = texts;
    if (this.steering().length > 0) this.#clear('steering');
  }

  has(id: string): boolean {
    return this.#texts.has(id);
  }

  get hasNext(): boolean {
    return this.#prompts.some(({ step }) => step === 'next');
  }

  add(prompt: Prompt): void {
    if (this.#prompts.length >= MAX_QUEUED_PROMPTS) {
      throw new Refusal('conflict', `At most ${MAX_QUEUED_PROMPTS} messages can wait. Remove one, or send this later.`);
    }
    this.#append(prompt);
  }

  /** Puts a prompt in front of all others, also if the queue is full. */
  addNext(prompt: Prompt): void {
    this.#append(prompt);
    this.putNext(prompt.id);
  }

  #append({ id, text, attachments, task }: Prompt): void {
    this.#set([...this.#prompts, { id, preview: this.#keep(id, text), attachments, task, revision: 0 }]);
  }

  /** The prompt whose turn it is. */
  get due(): QueuedPrompt | undefined {
    const [first] = this.#prompts;
    const waits = this.#journal.state.queueHeld || first?.step === 'editing';
    return this.#prompts.find(({ step }) => step === 'next') ?? (waits ? undefined : first);
  }

  textOf(id: string): string {
    return this.#texts.get(id) ?? '';
  }

  /** Removes a prompt that goes into the conversation, and returns it. */
  takeOut(id: string): Prompt | undefined {
    if (!this.has(id)) return undefined;
    const { attachments, task } = this.#get(id);
    const prompt = { id, text: this.textOf(id), attachments, task };
    this.#drop(id);
    return prompt;
  }

  /** Those that are for the running turn, in order. */
  steering(): Prompt[] {
    const prompts = this.#prompts.filter(({ step }) => step === 'steering');
    return prompts.map(({ id, attachments }) => ({ id, text: this.textOf(id), attachments }));
  }

  /** Puts a prompt behind the others that are for the running turn. */
  beginSteering(id: string): void {
    if (this.#get(id).step === 'steering') return;
    this.move(id, this.#prompts.find(({ step }) => step !== 'steering')?.id ?? null);
    this.#change(id, { step: 'steering' });
  }

  endSteering(id: string): void {
    this.#change(id, { step: undefined });
  }

  /** Like `move` and `putNext`, it does nothing to a prompt that has left: another page, or the turn's end, was quicker. */
  remove(id: string): void {
    const text = this.#texts.get(id);
    if (text === undefined) return;
    this.#refuseIfSteering(id);
    const ids = this.#prompts.map((prompt) => prompt.id);
    const removed = {
      prompt: { id, text, attachments: this.#get(id).attachments, task: this.#get(id).task },
      earlier: ids.slice(0, ids.indexOf(id)),
      wasHeld: this.#journal.state.queueHeld,
    };
    this.#removed = [...this.#removed, removed].slice(-MAX_QUEUED_PROMPTS);
    this.#drop(id);
  }

  /** Puts a removed prompt back behind those that were in front of it. */
  undoRemove(id: string): void {
    if (this.has(id)) return;
    const removed = this.#removed.find(({ prompt }) => prompt.id === id);
    if (!removed)
      throw new Refusal('conflict', 'The bridge no longer has this message. Press Up in the message box to recall it.');
    // A hold ends with the last prompt, and must not let this one go unasked.
    const holdAgain = removed.wasHeld && this.#prompts.length === 0;
    const position = this.#prompts.findLastIndex((prompt) => removed.earlier.includes(prompt.id)) + 1;
    this.add(removed.prompt);
    this.move(id, this.#prompts[position]?.id ?? null);
    this.#removed = this.#removed.filter((other) => other !== removed);
    if (holdAgain) this.hold();
  }

  move(id: string, before: string | null): void {
    this.#set(movedBefore(this.#prompts, id, before));
  }

  putNext(id: string): void {
    if (!this.has(id)) return;
    this.#clear('next');
    this.move(id, this.#prompts[0]?.id ?? null);
    this.#change(id, { step: 'next' });
  }

  /** Keeps the prompt from being sent until the edit ends. */
  beginEdit(id: string): { text: string; revision: number } {
    const { revision } = this.#get(id);
    this.#refuseIfSteering(id);
    this.#change(id, { step: 'editing' });
    return { text: this.#texts.get(id) ?? '', revision };
  }

  /** `mentioned` replaces the files that the earlier text named. Uploads stay. */
  endEdit(id: string, edit?: { revision: number; text: string; mentioned: Attachment[] }): void {
    if (edit && edit.text !== this.#texts.get(id)) {
      const { revision, attachments: earlier } = this.#get(id);
      this.#refuseIfSteering(id);
      if (revision !== edit.revision) throw new Refusal('conflict', 'This message was changed on another page.');
      const attachments = [...earlier.filter(({ blobId }) => blobId), ...edit.mentioned];
      refuseIfEmpty({ text: edit.text, attachments });
      this.#change(id, { preview: this.#keep(id, edit.text), attachments, revision: revision + 1 });
    }
    if (this.#prompts.some((prompt) => prompt.id === id && prompt.step === 'editing'))
      this.#change(id, { step: undefined });
  }

  hold(): void {
    if (this.#prompts.length === 0) return;
    this.#clear('next');
    this.#journal.patch({ queueHeld: true });
  }

  /** An edit may have been left open on a page that has gone, so this ends those too. */
  resume(): void {
    this.#clear('editing');
    this.#journal.patch({ queueHeld: false });
  }

  #get(id: string): QueuedPrompt {
    const prompt = this.#prompts.find((candidate) => candidate.id === id);
    if (!prompt) throw new Refusal('not-found', 'This message has already been sent or removed.');
    return prompt;
  }

  #refuseIfSteering(id: string): void {
    if (this.#get(id).step === 'steering')
      throw new Refusal('conflict', 'The agent already has this message. Stop the turn to take it back.');
  }

  #drop(id: string): void {
    this.#texts.delete(id);
    this.#journal.keepPrompt(id, null);
    this.#set(this.#prompts.filter((prompt) => prompt.id !== id));
  }

  /** Stores a text, and returns its preview. */
  #keep(id: string, text: string): string {
    this.#texts.set(id, text);
    this.#journal.keepPrompt(id, text);
    return text.trim().slice(0, PREVIEW_CHARACTERS);
  }

  #clear(step: QueuedPrompt['step']): void {
    this.#set(this.#prompts.map((prompt) => (prompt.step === step ? { ...prompt, step: undefined } : prompt)));
  }

  #change(id: string, fields: Partial<QueuedPrompt>): void {
    this.#set(this.#prompts.map((prompt) => (prompt.id === id ? { ...prompt, ...fields } : prompt)));
  }

  #set(queue: QueuedPrompt[]): void {
    this.#journal.patch({ queue, queueHeld: this.#journal.state.queueHeld && queue.length > 0 });
  }
}
