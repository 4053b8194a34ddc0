import { join, resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import envPaths from 'env-paths';
import { expandHome } from '../workspace/folders.ts';

const DEFAULT_PORT = 4780;
const userFolders = envPaths('flybridge', { suffix: '' });

export const DEFAULT_CONFIG_FILE = join(userFolders.config, 'config.json');

export interface Flags {
  agent?: string;
  config?: string;
  dataDir: string;
  traceDir?: string;
  port: number;
  host: string;
  publicUrl?: URL;
  open: boolean;
  printLink: boolean;
}

export function addFlags(command: Command): Command {
  return command
    .option('--agent <command>', 'an id from the config or catalogue, or a command line; selected at start')
    .option('--config <file>', `the config file (default: "${DEFAULT_CONFIG_FILE}")`, fullPath)
    .option('--data-dir <dir>', 'where sessions and the secret are kept', fullPath, userFolders.data)
    .option('--port <n>', '0 takes any free port', port, DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--public-url <url>', 'the address behind a reverse proxy; its path is the base path', httpUrl)
    .option('--trace-dir <dir>', "record each session's messages to and from its agent", fullPath)
    .option('--no-open', "don't open a browser")
    .option('--no-print-link', "keep the link out of a service's log");
}

export function fullPath(value: string): string {
  return resolve(expandHome(value));
}

function port(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= 65_535) return Number(value);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

function httpUrl(value: string): URL {
  if (/^https?:\/\//i.test(value) && URL.canParse(value)) return new URL(value);
  throw new InvalidArgumentError('It must be a whole URL that starts with http:// or https://.');
}
