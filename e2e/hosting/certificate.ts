import { readFileSync } from 'node:fs';
import type { Machine } from './machine.ts';
import { tool } from './tools.ts';

export interface Certificate {
  certFile: string;
  keyFile: string;
  cert: string;
  key: string;
}

/** A self-signed certificate for every name in the tests, where the files in deploy/ expect one. */
export async function makeCertificate(machine: Machine): Promise<Certificate> {
  const folder = machine.folder('/etc/ssl/flybridge');
  const [certFile, keyFile] = [`${folder}/fullchain.pem`, `${folder}/privkey.pem`];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=flybridge-test';
  const names = 'subjectAltName=DNS:dev.example.com,DNS:*.dev.example.com,DNS:*.preview.example.com,IP:127.0.0.1';
  await machine.run({
    command: [tool('openssl'), ...request.split(' '), '-addext', names, '-out', certFile, '-keyout', keyFile],
  });
  return { certFile, keyFile, cert: readFileSync(certFile, 'utf8'), key: readFileSync(keyFile, 'utf8') };
}
