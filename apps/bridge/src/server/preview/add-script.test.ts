import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { addScript } from './add-script.ts';

const through = (chunks) => buffer(Readable.from(chunks).pipe(addScript('|')));

test.each([
  '\ufeff<!-- <head> -->\n<!DOCTYPE html>\n<html lang="é" data-a=">">\n<head>|<meta charset="utf-8">',
  '<!doctype html>|<header>Hi</header><script>"<head>"</script>',
  '<html>|<body>',
  '|Plain text',
  '|',
])('the script goes after the opening of %j, however that is cut into chunks', async (expected) => {
  const bytes = Buffer.from(expected.replace('|', ''));
  for (let cut = 0; cut <= bytes.length; cut++)
    expect(String(await through([bytes.subarray(0, cut), bytes.subarray(cut)]))).toBe(expected);
});

test('a streamed document is passed on before it ends, and UTF-16 is left alone', async () => {
  const stream = addScript('|');
  stream.write('<html><head><title>Shop</title>');
  expect(String(stream.read())).toBe('<html><head>|<title>Shop</title>');
  const wide = Buffer.from('\ufeff<html><head>', 'utf16le');
  expect(await through([wide])).toEqual(wide);
});
