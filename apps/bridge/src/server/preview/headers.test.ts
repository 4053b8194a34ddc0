import { expect, test } from 'vitest';
import { headersForBrowser } from './headers.ts';

const view = {
  origin: 'https://p1.preview.example.com',
  pageOrigin: 'https://dev.example.com',
  isCrossSite: false,
  port: 3000,
};
const passed = (headers, more = {}) => headersForBrowser(headers, { ...view, ...more }).headers;

test('an app’s cookies stay on its own host, and can’t take the place of ours', () => {
  const cookies = {
    'set-cookie': ['a=1; Domain=example.com; SameSite=Lax; HttpOnly', 'flybridge-1=x', '=flybridge-1=x'],
  };
  expect(passed(cookies)['set-cookie']).toEqual(['a=1; SameSite=Lax; HttpOnly']);
  expect(passed(cookies, { isCrossSite: true })['set-cookie']).toEqual([
    'a=1; HttpOnly; SameSite=None; Secure; Partitioned',
  ]);
});

test('headers that reach beyond the app are dropped, only the page may frame it, and no shared cache keeps it', () => {
  const given = {
    'x-frame-options': 'DENY',
    'clear-site-data': '"cookies"',
    'x-accel-redirect': '/x',
    'cache-control': 'public, max-age=60, s-maxage=600',
    'content-security-policy': "frame-ancestors 'none'",
    etag: '1',
  };
  expect(passed(given)).toEqual({
    'cache-control': 'private, no-cache',
    'content-security-policy': "frame-ancestors 'self' https://dev.example.com",
    etag: '1',
  });
});

test('the browser asks again for every file that may be edited', () => {
  const caching = (given) => passed({ 'cache-control': given })['cache-control'];
  expect([undefined, 'max-age=3600', 'No-Store', 'public,max-age=31536000,immutable'].map(caching)).toEqual([
    'private, no-cache',
    'private, no-cache',
    'private, no-store',
    'private, max-age=31536000, immutable',
  ]);
});

test('a redirect to the app’s own address stays in the preview', () => {
  const to = (location) => passed({ location }).location;
  expect(to('http://localhost:3000/login?a=1')).toBe(`${view.origin}/login?a=1`);
  expect(to('http://[::1]:3000')).toBe(view.origin);
  for (const other of ['/login', 'http://localhost:30001/', 'https://id.example.com/']) expect(to(other)).toBe(other);
});

test('the app’s policy admits our script, and nothing else that it did not', () => {
  const script = `${view.origin}/__flybridge/frame.js`;
  const policy = (given) => {
    const { headers, nonce } = headersForBrowser({ 'content-security-policy': given }, view);
    return headers['content-security-policy'].split(', ')[0].replace(nonce, 'N');
  };
  expect(policy("default-src 'none'")).toBe(`default-src ${script}`);
  expect(policy("default-src 'self'; script-src 'unsafe-inline'")).toBe(
    `default-src 'self'; script-src 'unsafe-inline' ${script}`,
  );
  expect(policy("script-src 'nonce-abc' 'strict-dynamic'")).toBe("script-src 'nonce-N' 'strict-dynamic'");
  expect(policy("script-src 'sha256-x' 'strict-dynamic'")).toBe("script-src 'sha256-x' 'strict-dynamic' 'nonce-N'");
  expect(policy("img-src 'self'")).toBe("img-src 'self'");
});
