import { Command } from 'commander';
import { expect, onTestFinished, test, vi } from 'vitest';
import { addFlags } from './flags.ts';
import { applyVariables, variableFor } from './variables.ts';

test('every flag has a variable, which means the same and gives way to the flag', () => {
  onTestFinished(() => vi.unstubAllEnvs());
  const samples = {
    n: '7',
    url: 'https://a.example/b',
    wildcard: 'https://*.a.example',
    addresses: '::1,10.0.0.0/8',
    who: 'group:a',
  };
  const read = (args) => {
    const command = addFlags(new Command()).parse(args, { from: 'user' });
    applyVariables(command);
    return command.opts();
  };
  const defaults = read([]);
  for (const { long, flags, negate, argChoices } of addFlags(new Command()).options) {
    const kind = /<(\w+)>/.exec(flags)?.[1];
    const value = kind && (argChoices?.at(-1) ?? samples[kind] ?? 'x');
    const byFlag = read(value ? [long, value] : [long]);
    vi.stubEnv(variableFor(long), value ?? String(!negate));
    expect([read([]), process.env[variableFor(long)]], long).toEqual([byFlag, undefined]);
    expect(byFlag, long).not.toEqual(defaults);
  }
  vi.stubEnv('FLYBRIDGE_PORT', '1');
  vi.stubEnv('FLYBRIDGE_ACCEPT_UNENCRYPTED_NETWORK', 'false');
  expect(read(['--port', '2'])).toMatchObject({ port: 2, acceptUnencryptedNetwork: false });
  vi.stubEnv('FLYBRIDGE_PORT', 'many');
  expect(() => read([])).toThrow(/^FLYBRIDGE_PORT is invalid. A port is/);
});
