/** A request as the user has typed it. */
export interface RequestDraft {
  method: string;
  params: string;
  /** It is sent without an id, and gets no reply. */
  notification: boolean;
}

/** Starting points for the methods that people try by hand. */
export function templatesFor(sessionId: string, cwd: string): RequestDraft[] {
  const templates = {
    '_example/method': { sessionId },
    'session/cancel': { sessionId },
    'session/list': { cwd },
    'session/new': { cwd, mcpServers: [] },
    'session/prompt': { sessionId, prompt: [{ type: 'text', text: '' }] },
    'session/set_config_option': { sessionId, configId: '', value: '' },
    'session/set_mode': { sessionId, modeId: '' },
    'session/set_title': { sessionId, title: '' },
    'session/fork': { sessionId, cwd },
    authenticate: { methodId: '' },
  };
  return Object.entries(templates).map(([method, params]) => ({
    method,
    params: JSON.stringify(params, null, 2),
    notification: method === 'session/cancel',
  }));
}
