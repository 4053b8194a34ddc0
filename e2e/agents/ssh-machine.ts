import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { dirname, join } from 'node:path';
import { Sandbox, TestProxy } from '@flybridge/driver';
import { relay } from './relay.ts';

const SSH_PORT = 2222;

interface SshOptions {
  /** The path of `sshd`, beside which are the other programs of OpenSSH. */
  sshd: string;
  /** What the user's login shell sets there. */
  env?: NodeJS.ProcessEnv;
  /** A port here that is also reached there, such as the scripted model's. */
  sharedPort?: number;
  /** With one, the host's key is not known beforehand either. */
  passphrase?: string;
}

/**
 * Another machine behind a real sshd, which runs as the user ada in a network namespace of its own. Each side has only loopback,
 * and a Unix socket carries the connection between them.
 */
export class SshMachine extends Sandbox {
  override readonly dataDir = join(this.home, '.local/share/flybridge');
  override readonly flags = ['--no-open', '--data-dir', this.dataDir];
  /** Between `ssh` and `sshd`. */
  readonly network = new TestProxy();
  /** What `sshd` has logged. */
  log = '';
  readonly #relays: Server[] = [];
  #server: ChildProcess | undefined;

  /** Starts `sshd`, and gives the user of `local` a key and the host `box`. Returns the PATH on which they have `ssh`. */
  async serve(local: Sandbox, { sshd, env = {}, sharedPort, passphrase = '' }: SshOptions): Promise<string> {
    const inRoot = (name: string): string => join(this.root, name);
    const [hostKey, userKey] = [inRoot('host-key'), inRoot('user-key')];
    for (const [key, phrase] of [
      [hostKey, ''],
      [userKey, passphrase],
    ] as const)
      execFileSync(join(dirname(sshd), 'ssh-keygen'), ['-q', '-t', 'ed25519', '-N', phrase, '-f', key]);
    const exported = Object.entries({ PATH: `${dirname(process.execPath)}:/usr/bin:/bin`, ...env });
    this.write(join(this.home, '.profile'), exported.map(([name, value]) => `export ${name}='${value}'\n`).join(''));

    const sockets = { ssh: inRoot('ssh'), shared: inRoot('shared') };
    const near = relay(0, sockets.ssh);
    this.#relays.push(near, ...(sharedPort ? [relay(sockets.shared, sharedPort)] : []));
    await once(near, 'listening');
    this.network.target = (near.address() as AddressInfo).port;
    const settings = [
      `ListenAddress 127.0.0.1:${SSH_PORT}`,
      `HostKey ${hostKey}`,
      `AuthorizedKeysFile ${userKey}.pub`,
      'PidFile none',
      'StrictModes no',
      'PasswordAuthentication no',
      'KbdInteractiveAuthentication no',
    ];
    await this.#startSshd(
      [sshd, '-D', '-e', '-f', this.write(inRoot('sshd_config'), settings.join('\n'))],
      [[sockets.ssh, SSH_PORT], ...(sharedPort ? [[sharedPort, sockets.shared]] : [])],
    );

    const [config, knownHosts] = ['config', 'known_hosts'].map((name) => join(local.home, '.ssh', name)) as [
      string,
      string,
    ];
    const host = [
      'Host box',
      'HostName 127.0.0.1',
      `Port ${await this.network.listen()}`,
      'User ada',
      'HostKeyAlias box',
      'ForwardAgent yes',
    ];
    local.write(config, [...host, `IdentityFile ${userKey}`, `UserKnownHostsFile ${knownHosts}`].join('\n'));
    local.write(knownHosts, passphrase ? '' : `box ${this.read(`${hostKey}.pub`)}`);
    // It would otherwise look in the home folder that the system knows, and not in $HOME.
    const ssh = local.write(
      join(local.root, 'bin/ssh'),
      `#!/bin/sh\nexec '${dirname(sshd)}/ssh' -F '${config}' "$@"\n`,
      0o755,
    );
    return `${dirname(ssh)}:/usr/bin:/bin`;
  }

  async #startSshd(command: string[], relays: (string | number)[][]): Promise<void> {
    const passwd = this.write(join(this.root, 'passwd'), `ada:*:1000:1000::${this.home}:/bin/bash\n`);
    const relaying = `for (const [from, to] of ${JSON.stringify(relays)}) (${relay})(from, to, require('net')); console.error('Relaying')`;
    const script = `ip link set lo up && mount --bind "$0" /etc/passwd || exit; "$1" -e "$2" & shift 2; exec unshare --user --map-user=1000 --map-group=1000 "$@"`;
    const asRoot = process.getuid?.() === 0 ? [] : ['--map-root-user'];
    const server = spawn(
      'unshare',
      ['--net', '--mount', ...asRoot, 'sh', '-c', script, passwd, process.execPath, relaying, ...command],
      {
        env: { PATH: '/usr/bin:/bin:/usr/sbin:/sbin' },
        stdio: ['ignore', 'ignore', 'pipe'],
        detached: true,
      },
    );
    this.#server = server;
    await new Promise<void>((resolve, reject) => {
      server.on('exit', () => reject(new Error(`sshd has ended:\n${this.log}`)));
      server.stderr.setEncoding('utf8').on('data', (text: string) => {
        this.log += text;
        if (this.log.includes('Server listening') && this.log.includes('Relaying')) resolve();
      });
    });
  }

  override async close(): Promise<void> {
    this.network.close();
    for (const server of this.#relays) server.close();
    if (this.#server?.pid && this.#server.exitCode === null) process.kill(-this.#server.pid, 'SIGKILL');
    await super.close();
  }
}
