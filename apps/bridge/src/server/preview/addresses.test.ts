import { expect, test } from 'vitest';
import { Site } from '../site.ts';
import { labelIn, parseWildcard, placeApp } from './addresses.ts';

const LABEL = `p${'0'.repeat(24)}`;

function place(page, { wildcard, ownPort = false } = {}) {
  const site = new Site('0.0.0.0', undefined, undefined, wildcard && parseWildcard(wildcard));
  site.port = 4780;
  return placeApp(LABEL, new URL(page), site, ownPort);
}

test('on loopback an app has a name under localhost, and a port only as a fallback where no forward is between', () => {
  expect(place('http://127.0.0.1:4780')).toMatchObject({ origin: `http://${LABEL}.localhost:4780`, hasFallback: true });
  expect(place('http://127.0.0.1:4780', { ownPort: true }).kind).toBe('port');
  expect(place('http://localhost:9000', { ownPort: true, wildcard: 'https://*.example.com' })).toMatchObject({
    origin: `http://${LABEL}.localhost:9000`,
    hasFallback: false,
  });
});

test('on a network it has a wildcard name, or else a port if the bridge is reached directly', () => {
  expect(place('https://dev.example.com', { wildcard: 'https://*.preview.example.com' })).toMatchObject({
    origin: `https://${LABEL}.preview.example.com`,
    isCrossSite: false,
  });
  expect(place('https://dev.example.com', { wildcard: 'https://*.example.net:8443/' }).isCrossSite).toBe(true);
  expect(place('http://10.0.0.5:4780').kind).toBe('port');
  expect(() => place('https://dev.example.com')).toThrow('--preview-url');
});

test('a wildcard has one star at its start and no path, and does not swallow the page’s own name', () => {
  for (const bad of [
    '*.example.com',
    'https://example.com',
    'https://*.example.com/a',
    'https://*.*.com',
    'https://*.a:99999',
    'https://*.10.0.0.5',
  ])
    expect(parseWildcard(bad), bad).toBeUndefined();
  const wildcard = parseWildcard('https://*.Example.com');
  const hosts = [`${LABEL}.example.com:443`, `${LABEL}.localhost`, 'dev.example.com', `${LABEL}.example.net`];
  expect(hosts.map((host) => labelIn(host, wildcard))).toEqual([LABEL, LABEL, undefined, undefined]);
});
