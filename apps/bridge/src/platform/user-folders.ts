import { join } from 'node:path';
import envPaths from 'env-paths';

const userFolders = envPaths('flybridge', { suffix: '' });

export const DEFAULT_CONFIG_FILE = join(userFolders.config, 'config.json');
export const DEFAULT_DATA_FOLDER = userFolders.data;
