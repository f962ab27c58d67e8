import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

/** The checkout's top folder. */
export const ROOT: string = join(import.meta.dirname, '..');

/** Runs a shell command and returns what it printed. A failure throws with all of its output. */
export function run(command: string, cwd: string = ROOT): string {
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
  return stdout;
}
