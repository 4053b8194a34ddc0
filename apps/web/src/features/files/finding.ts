import { FileSearch, Search } from 'lucide-react';
import { KEYS } from '../../workbench/keys.ts';
import { requestChannel } from '../../workbench/requests.ts';

/** The two ways to find a file. They are offered before the tab has been loaded. */

export const GO_TO_FILE = { name: 'Go to file', icon: Search, shortcut: KEYS.goToFile };
export const SEARCH_IN_FILES = { name: 'Search in files', icon: FileSearch, shortcut: KEYS.searchFiles };

export const searchRequests = requestChannel<{ sessionId: string }>();
