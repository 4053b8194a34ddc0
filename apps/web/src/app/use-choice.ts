import type { AgentInfo } from '@flybridge/protocol';
import { useState } from 'react';
import { useSearchParams } from 'wouter';
import { useBridgeQuery } from '../bridge/queries.ts';
import { saved } from '../bridge/saved.ts';
import { useChosenMachine } from '../workbench/MachinePicker.tsx';

const lastAgent = saved<string>('browser', 'agent');

export interface Choice {
  machine: string | undefined;
  agents: AgentInfo[];
  agent: AgentInfo;
  folder: string;
  /** False for a folder that only a link has named. */
  folderKnown: boolean;
  setAgent(id: string): void;
  setFolder(folder: string): void;
}

/** The machine, the agent and the folder for a new session, kept in the URL. Undefined until the machine has said what there is. */
export function useChoice(usualMachine?: string): Choice | undefined {
  const [query, setQuery] = useSearchParams();
  // Read once, so that a choice in another tab doesn't change this one.
  const [remembered] = useState(lastAgent.get);
  const machine = useChosenMachine() ?? usualMachine;
  const info = useBridgeQuery('bridge.info', { machine }).data;
  // An agent may have been installed in another window.
  const agents = useBridgeQuery('agents.list', { machine }, { refetchOnWindowFocus: 'always' }).data;
  const folders = useBridgeQuery('folders.list', { machine }).data;
  if (!info || !agents || !folders) return undefined;

  const byId = (wanted: string | null | undefined): AgentInfo | undefined => agents.find(({ id }) => id === wanted);
  const usable = [byId(remembered), ...agents].find((candidate) => candidate?.installed);
  const agent = byId(query.get('agent')) ?? byId(info.agentId) ?? usable;
  const folder = query.get('folder') ?? info.folder;
  const set = (key: string, value: string): void =>
    setQuery({ ...Object.fromEntries(query), [key]: value }, { replace: true });
  return (
    agent && {
      machine,
      agents,
      agent,
      folder,
      folderKnown: folders.includes(folder),
      setAgent(id) {
        // The demo is tried once, and should not stay the default over a real agent.
        if (!byId(id)?.scratch) lastAgent.set(id);
        set('agent', id);
      },
      setFolder: (next) => set('folder', next),
    }
  );
}
