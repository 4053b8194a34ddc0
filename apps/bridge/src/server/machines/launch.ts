import type { MachineSpec } from '@flybridge/protocol';
import { quote } from 'shlex';
import { installation } from '../../platform/installation.ts';
import { SETUP_MARK } from './setup-messages.ts';

/** What is run in order to reach a machine: a command here, and a script there. */

/**
 * These win over the user's config. A forwarded agent, display or port would let the machine reach this one. As a master,
 * `ssh` would outlive the link, and the next link would wait on the same dead connection.
 */
const SSH_OPTIONS = [
  'ForwardAgent=no',
  'ForwardX11=no',
  'ClearAllForwardings=yes',
  'GSSAPIDelegateCredentials=no',
  'ControlMaster=no',
  'RemoteCommand=none',
  'RequestTTY=no',
  'ServerAliveInterval=15',
];

/** The script goes to its input. So no word here needs quoting, whether or not the command joins its words into a line. */
const SHELL = ['sh', '-c', 'sh'];

/** Where version managers and Homebrew put Node, none of which a command from `ssh` has on its PATH. */
const USUAL_NODES = [
  'node',
  '"$HOME"/.local/bin/node',
  '"$HOME"/.volta/bin/node',
  '"$HOME"/.nvm/versions/node/*/bin/node',
  '/usr/local/bin/node',
  '/opt/homebrew/bin/node',
];

export function commandOf(spec: MachineSpec): [program: string, args: string[]] {
  if (!('ssh' in spec)) return [spec.command, [...spec.args, ...SHELL]];
  return ['ssh', [...SSH_OPTIONS.flatMap((option) => ['-o', option]), '--', spec.ssh, ...SHELL]];
}

/** Finds a Node that is new enough, which then reads a program of so many bytes from the same input and runs it. */
export function scriptFor({ node }: MachineSpec, programBytes: number): string {
  const [major, minor] = installation.oldestNode.split('.');
  const check = `var v = process.versions.node.split("."); process.exit(v[0] > ${major} || (v[0] == ${major} && v[1] >= ${minor}) ? 0 : 1)`;
  const loader = [
    `console.log(${JSON.stringify(`\n${SETUP_MARK}{"type":"ready"}`)});`,
    `process.stdin.on("readable", function load() { var program = process.stdin.read(${programBytes});`,
    'if (program) { process.stdin.off("readable", load); eval(String(program)); } });',
  ].join(' ');
  const given = node?.startsWith('~/') ? `"$HOME"${quote(node.slice(1))}` : node && quote(node);
  const ofLoginShell = `for node in $("\${SHELL:-sh}" -lic 'command -v node' </dev/null 2>/dev/null); do case $node in /*/node) try "$node";; esac; done`;
  // In braces, so that the shell has read all of it before Node reads the same input.
  return `{
try() { "$1" -e ${quote(check)} </dev/null >/dev/null 2>&1 && exec "$1" -e ${quote(loader)}; }
for node in ${given ?? USUAL_NODES.join(' ')}; do try "$node"; done
${given ? '' : ofLoginShell}
printf '\\n${SETUP_MARK}{"type":"no-node","found":"%s"}\\n' "$(${given ?? 'node'} -v </dev/null 2>/dev/null)"
exit
}
`;
}
