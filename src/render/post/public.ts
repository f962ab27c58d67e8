export type { OutputEncoding, PostSettings, ToneMapping } from './post-settings.js';
