import { isReplayId, type LogFilter, MAX_QUERY_CHARACTERS } from '@flybridge/protocol';
import { useMutation } from '@tanstack/react-query';
import { Ban, Download, Search, SendHorizontal, Workflow } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { ask } from '../../bridge/http.ts';
import { IconButton } from '../../ui/Button.tsx';
import { download } from '../../ui/download.ts';
import { isComposing } from '../../ui/keys.ts';
import { Problem } from '../../ui/Problem.tsx';
import { VERBATIM } from '../../ui/TextField.tsx';
import { useActions } from '../../workbench/actions.ts';
import { messageRequests } from '../../workbench/entry-jumps.ts';
import { focusRequests } from '../../workbench/panel.ts';
import type { TabProps } from '../../workbench/panel-tab.ts';
import { ExchangeView } from './ExchangeView.tsx';
import { FilterBar } from './FilterBar.tsx';
import { LogList, type LogListHandle } from './LogList.tsx';
import { NoRows } from './NoRows.tsx';
import { RequestDialog } from './RequestDialog.tsx';
import { Tally } from './Tally.tsx';
import type { RequestDraft } from './templates.ts';
import { useLogPage } from './use-log-page.ts';
import './inspector.css';
import './diagram.css';
import './exchange.css';

/** All that Flybridge, the proxies and the agent have said to each other. */
export default function InspectorTab({ live, visible }: TabProps): ReactElement {
  const sessionId = live.id;
  const root = useRef<HTMLDivElement>(null);
  const list = useRef<LogListHandle>(null);
  const [filter, setFilter] = useState<LogFilter>({});
  const [selected, setSelected] = useState<number>();
  const [chosenDiagram, setDiagram] = useState<boolean>();
  const [writing, setWriting] = useState(false);
  const [draft, setDraft] = useState<Partial<RequestDraft>>({});
  const log = useLogPage(sessionId, filter, visible);
  const { page } = log;
  const diagram = chosenDiagram ?? (page !== undefined && page.parties.length > 2);
  const change = (part: LogFilter): void => setFilter({ ...filter, ...part });

  focusRequests.useTaker(
    (tab) => tab === 'inspector' && visible,
    () => (list.current ?? root.current)?.focus(),
  );
  // The tab holds the focus only until there are rows to move through.
  const hasRows = Boolean(page?.matching);
  useEffect(() => {
    if (hasRows && document.activeElement === root.current) list.current?.focus();
  }, [hasRows]);

  messageRequests.useTaker(
    (request) => request.sessionId === sessionId,
    ({ entryIds }) => {
      setFilter({ entryIds });
      setSelected(undefined);
      root.current?.focus();
    },
  );

  const exporting = useMutation({
    mutationFn: async () =>
      download(await (await ask(`sessions/${sessionId}/export/trace`)).blob(), `trace-${sessionId}.jsonl`),
  });
  const write = { name: 'Send a request', icon: SendHorizontal, run: () => setWriting(true) };
  const save = { name: 'Export the trace', icon: Download, run: () => exporting.mutate() };
  const clear = {
    name: 'Clear the list',
    icon: Ban,
    run() {
      change({ after: page?.lastSeq });
      setSelected(undefined);
    },
  };
  const tools = isReplayId(sessionId) ? [clear, save] : [clear, save, write];
  useActions(visible ? tools : []);

  const goTo = (seq: number | undefined): void => {
    setSelected(seq);
    if (seq === undefined) list.current?.focus();
    else list.current?.seek(seq);
  };
  const onKeyDown = ({ key, target, currentTarget }: KeyboardEvent): void => {
    // A dialog's keys reach this too, from its portal.
    const own = currentTarget.contains(target as Node) && !(target instanceof HTMLInputElement);
    if (key === 'Escape' && own && selected !== undefined) goTo(undefined);
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: Escape closes the details from anywhere within
    <div ref={root} className="inspector" tabIndex={-1} onKeyDown={onKeyDown}>
      <div className="panel-toolbar">
        <label className="log-search">
          <Search />
          <input
            {...VERBATIM}
            type="search"
            aria-label="Search the traffic"
            placeholder="Search"
            title="Lines with every word. A word after a minus leaves lines out."
            maxLength={MAX_QUERY_CHARACTERS}
            value={filter.query ?? ''}
            onChange={({ target }) => change({ query: target.value || undefined })}
            onKeyDown={(event) =>
              !isComposing(event) && ['Enter', 'ArrowDown'].includes(event.key) && list.current?.focus()
            }
          />
        </label>
        <IconButton
          icon={Workflow}
          label="Sequence diagram"
          aria-pressed={diagram}
          onClick={() => setDiagram(!diagram)}
        />
        {tools.map(({ name, icon, run }) => (
          <IconButton key={name} icon={icon} label={name} onClick={run} />
        ))}
      </div>
      <FilterBar filter={filter} parties={page?.parties ?? []} onChange={change} />
      <div className="inspector-panes">
        <div className="log-pane">
          {page?.matching ? (
            <LogList ref={list} {...{ log, page, diagram, selected }} onSelect={setSelected} />
          ) : (
            (page || log.error) && (
              <NoRows page={page} filter={filter} error={log.error} onReset={() => setFilter({})} />
            )
          )}
          {page && (
            <Tally
              page={page}
              checking={filter.only === 'problems' && !log.current}
              onFollow={
                log.place &&
                (() => {
                  log.setPlace(undefined);
                  list.current?.focus();
                })
              }
            />
          )}
        </div>
        {selected !== undefined && (
          <ExchangeView
            {...{ sessionId, seq: selected, lastSeq: page?.lastSeq ?? 0, query: filter.query ?? '' }}
            onSelect={goTo}
            onEdit={(request) => {
              setDraft(request);
              setWriting(true);
            }}
          />
        )}
      </div>
      {writing && (
        <RequestDialog
          live={live}
          draft={draft}
          onChange={setDraft}
          onSent={(seq) => {
            setWriting(false);
            setFilter({ after: filter.after, deliveries: filter.deliveries });
            setSelected(seq);
          }}
          onClose={() => setWriting(false)}
        />
      )}
      {exporting.error && (
        <Problem text={`The trace could not be exported: ${exporting.error.message}`} onClose={exporting.reset} />
      )}
    </div>
  );
}
