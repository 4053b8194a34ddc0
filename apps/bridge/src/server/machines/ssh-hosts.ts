import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import picomatch from 'picomatch';
import { expandHome } from '../../platform/files/folders.ts';
import { readTextFile } from '../../platform/files/text-files.ts';

/** The hosts that `~/.ssh/config` and the files that it includes name outright. They are only offered: `ssh` reads the rest. */
export async function sshHosts(folder = join(homedir(), '.ssh')): Promise<string[]> {
  const hosts = new Set<string>();
  const files = new Set([join(folder, 'config')]);
  for (const file of files) {
    const text = (await readTextFile(file).catch(() => undefined))?.text ?? '';
    for (const [, keyword = '', rest = ''] of text.matchAll(/^[ \t]*(host|include)[ \t=]+(.*)$/gim)) {
      const words = [...rest.replace(/(^|\s)#.*/, '').matchAll(/"([^"]*)"|\S+/g)].map(
        ([word, quoted]) => quoted ?? word,
      );
      for (const word of words) {
        if (keyword.toLowerCase() === 'include')
          for (const included of await matching(resolve(folder, expandHome(word)))) files.add(included);
        else if (!/[*?!]/.test(word)) hosts.add(word);
      }
    }
  }
  return [...hosts];
}

async function matching(pattern: string): Promise<string[]> {
  const names = await readdir(dirname(pattern)).catch(() => []);
  return names
    .filter((name) => picomatch.isMatch(name, basename(pattern)))
    .sort()
    .map((name) => join(dirname(pattern), name));
}
