import type { CheckState } from '@flybridge/protocol';
import { webLink } from '../git/remote-links.ts';
import type { RawPullRequest } from './find-pull-request.ts';
import { nodesOf } from './github.ts';

export interface CheckRun {
  name: string;
  state: CheckState;
  url: string | null;
  report: string;
  /** Set for a job of GitHub Actions, which has a log. */
  jobId: number | undefined;
}

export function checkRunsOf({ commits }: RawPullRequest): CheckRun[] {
  return nodesOf(nodesOf(commits)[0]?.commit.statusCheckRollup?.contexts).map((context) => {
    const url = webLink(context.detailsUrl ?? context.targetUrl);
    return {
      name: context.name ?? context.context ?? '',
      state: checkStateOf(context.state ?? (context.status === 'COMPLETED' ? context.conclusion : 'PENDING')),
      url,
      report: [context.title, context.summary, context.description].filter(Boolean).join('\n'),
      jobId: (url?.includes('/actions/runs/') && context.databaseId) || undefined,
    };
  });
}

function checkStateOf(word: string | null | undefined): CheckState {
  if (word === 'SUCCESS') return 'passed';
  if (word === 'PENDING' || word === 'EXPECTED') return 'pending';
  return word === 'SKIPPED' || word === 'NEUTRAL' ? 'skipped' : 'failed';
}
