import spawn from 'cross-spawn';

/** `run-in-folder FOLDER COMMAND [ARGS…]` runs an MCP server in its `cwd`, on this process's own input and output. */

const [cwd, command = '', ...args] = process.argv.slice(2);
const child = spawn(command, args, { cwd, stdio: 'inherit', windowsHide: true });
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
child.on('exit', (code) => process.exit(code ?? 1));
child.on('error', (error) => {
  process.stderr.write(`Can't start ${command} in ${cwd}: ${error.message}\n`);
  process.exitCode = 1;
});
