import { expect, test } from 'vitest';
import { linkInPushOutput, newPullRequestLink, parseRemote, webLink } from './remote-links.ts';

test.each([
  ['git@github.com:ada/shop.git', 'https://github.com/ada/shop/compare/main...fix/a%23b?expand=1'],
  [
    'https://ada:token@git.example.com:3000/ada/shop.git/',
    'https://git.example.com:3000/ada/shop/compare/main...fix/a%23b?expand=1',
  ],
  [
    'ssh://git@bitbucket.org:22/ada/shop',
    'https://bitbucket.org/ada/shop/pull-requests/new?source=fix/a%23b&dest=main',
  ],
  [
    'git@gitlab.com:group/sub/shop.git',
    'https://gitlab.com/group/sub/shop/-/merge_requests/new?merge_request%5Bsource_branch%5D=fix/a%23b&merge_request%5Btarget_branch%5D=main',
  ],
])('%s has its page for a new pull request, without credentials', (remote, link) => {
  expect(newPullRequestLink(parseRemote(remote), 'main', 'fix/a#b')).toBe(link);
});

test.each(['/srv/shop.git', '../shop', 'file:///srv/shop.git', 'C:\\shop'])('%s is on no forge', (remote) => {
  expect(parseRemote(remote)).toBeUndefined();
});

test('only a web address of a pull request is taken from what a remote prints', () => {
  const output =
    'remote: https://example.com/news\nremote:   javascript:/pulls/1\nremote:   https://example.com/a/b/pulls/1';
  expect([linkInPushOutput(output), webLink('javascript:alert(1)')]).toEqual(['https://example.com/a/b/pulls/1', null]);
});
