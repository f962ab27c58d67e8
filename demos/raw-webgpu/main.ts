import { runDemo } from '../shared/demo.js';
import { runHostLoop } from '../shared/host-loop.js';
import { createApp } from './app.js';

runDemo((demo) => runHostLoop(demo, createApp));
