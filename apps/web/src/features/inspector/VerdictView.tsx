import { pathText, type Verdict } from '@flybridge/protocol';
import { CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';

/** What the schema says of a message. */
export function VerdictView({ verdict }: { verdict: Verdict }): ReactElement {
  const { stability, version, definition, violations } = verdict;
  const valid = violations.length === 0 && (stability === 'stable' || stability === 'unstable');
  return (
    <div className="verdict" data-tone={violations.length > 0 ? 'invalid' : valid ? 'valid' : undefined}>
      {violations.length > 0 ? <TriangleAlert /> : valid ? <CircleCheck /> : <Info />}
      {violations.length === 0 ? (
        <p>{summaryOf(verdict)}</p>
      ) : (
        <div>
          <strong>
            Not {definition ? `a valid ${definition} of` : 'valid in'} ACP v{version}
          </strong>
          <ul aria-label="Violations">
            {violations.map(({ path, problem }) => (
              <li key={`${pathText(path)} ${problem}`}>
                <code>{pathText(path)}</code> {problem}
              </li>
            ))}
          </ul>
        </div>
      )}
    </div>
  );
}

function summaryOf({ stability, version, definition, note }: Verdict): string {
  switch (stability) {
    case 'stable':
      return `A valid ${definition} of ACP v${version}.`;
    case 'unstable':
      return `A valid ${definition} of ACP v${version}, by its unstable schema only.`;
    case 'extension':
      return 'An extension. The schema leaves its content open.';
    case 'older':
      return 'An older method, which is in use but in no schema.';
    case 'unknown':
    case 'unchecked':
      return `Not checked. ${note ?? ''}`;
  }
}
