// Loaded before every test run: tests, and the programs that they start, keep out of the user's cache.
import { scratchDirectory } from './index.js';

process.env.FRAMEWIRE_CACHE_DIR = scratchDirectory();
