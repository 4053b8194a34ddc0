import { isPromptName, type Params, Refusal } from '@flybridge/protocol';
import { moveProperty, removeIfEmpty, setValue } from './jsonc-edit.ts';
import type { ConfigFile } from './schema.ts';

/** The changes that a page can make to saved prompts, each from the file's text to its new text. */

export function savePrompt(source: string, { prompts = {} }: ConfigFile, edit: Params<'settings.savePrompt'>): string {
  const { was, name, text } = edit;
  if (!isPromptName(name)) throw new Refusal('invalid', 'A prompt’s name can’t have a space or “/” in it.');
  if (text.trim() === '') throw new Refusal('invalid', 'A prompt needs some text.');
  if (name !== was && Object.hasOwn(prompts, name))
    throw new Refusal('conflict', `There is a prompt named ${name} already.`);
  const isRenamed = was !== null && was !== name && Object.hasOwn(prompts, was);
  return setValue(
    isRenamed ? moveProperty(source, ['prompts', was], ['prompts', name]) : source,
    ['prompts', name],
    text,
  );
}

export function removePrompt(source: string, name: string): string {
  return removeIfEmpty(setValue(source, ['prompts', name], undefined), ['prompts']);
}
