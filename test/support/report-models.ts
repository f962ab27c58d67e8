import { listModelFiles, MODELS_FOLDER } from '../../tools/models.js';

let reported = false;

export function setup() {
  if (reported || listModelFiles().length > 0) return;
  reported = true;
  const message = `No public glTF models in ${MODELS_FOLDER}. Set KINEGRAPH_MODELS to their folder.`;
  if (process.env.CI) throw new Error(message);
  console.warn(`${message} The tests that need them are skipped.`);
}
