import { Search, TextSearch } from 'lucide-react';
import { chord } from '../../ui/shortcut.ts';
import { requestChannel } from '../../workbench/requests.ts';

/** The two ways to find a file. They are offered before the tab has been loaded. */

export const GO_TO_FILE = { name: 'Go to file', icon: Search, shortcut: chord('P', 'Mod') };
export const SEARCH_IN_FILES = { name: 'Search in files', icon: TextSearch, shortcut: chord('F', 'Mod', 'Shift') };

export const searchRequests = requestChannel<{ sessionId: string }>();
