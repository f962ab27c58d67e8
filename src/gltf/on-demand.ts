import type { Intake } from '../model/intake.js';

/** Awaits code that only some files need, whose download can fail like any other. `name` says what it is. */
export async function onDemand<T>(intake: Intake, name: string, loading: Promise<T>): Promise<T> {
  try {
    return await loading;
  } catch (error) {
    throw intake.error(
      'fetch-failed',
      ` needs ${name}, which did not load. Check the connection, and that WebAssembly is allowed.`,
      error,
    );
  }
}
