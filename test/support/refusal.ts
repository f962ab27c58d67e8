import { KinegraphError } from '../../src/errors.js';

function expectKinegraphError(error: unknown) {
  if (error instanceof KinegraphError) return error;
  throw error;
}

/** The KinegraphError that `action` throws. Any other outcome fails the test. */
export function refusal(action: () => unknown): KinegraphError {
  try {
    action();
  } catch (error) {
    return expectKinegraphError(error);
  }
  throw new Error('Expected a refusal, but the call succeeded.');
}

/** The KinegraphError that `promise` rejects with. Any other outcome fails the test. */
export function rejection(promise: Promise<unknown>): Promise<KinegraphError> {
  return promise.then(() => {
    throw new Error('Expected a rejection, but the promise resolved.');
  }, expectKinegraphError);
}
