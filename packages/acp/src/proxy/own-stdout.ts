import { Writable } from 'node:stream';

/** Returns the only way to standard output. Whatever else is written there, `console.log` included, goes to standard error. */
export function ownStdout(): Writable {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  // What was printed earlier may lack its line's end, and would spoil the first message.
  if (stdout.bytesWritten > 0) write('\n');
  stdout.write = (...args: unknown[]): boolean => {
    Reflect.apply(stderr.write, stderr, args);
    // After `false`, the writer would wait for the wrong stream to drain.
    return true;
  };
  const own = new Writable({
    decodeStrings: false,
    write(line: string, _encoding, done): void {
      if (write(line)) done();
      else stdout.once('drain', done);
    },
  });
  stdout.on('error', () => own.destroy());
  return own;
}
