import { expect, test } from 'vitest';
import { clientAuthFor } from './oidc.ts';

test('Google is also known by its issuer, and a provider that lacks Basic gets the secret in the body', () => {
  expect(clientAuthFor({ issuer: 'https://accounts.google.com' }, 'id')).toBe('client_secret_post');
  const server = { issuer: 'https://id.example', token_endpoint_auth_methods_supported: ['client_secret_post'] };
  expect(clientAuthFor(server, 'id')).toBe('client_secret_post');
});
