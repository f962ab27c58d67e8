/** Why a call was refused. Codes are stable: test these, not the wording of a message. */
export type ErrorCode =
  // Any call
  | 'invalid-option' // An argument or option has the wrong type, is NaN, or is out of range.
  | 'limit-exceeded' // A size or count is past a limit of the device or of the library.
  | 'capacity-exceeded' // A fixed-size collection is full.
  | 'stale-id' // An id names something that was removed or never existed.
  | 'not-ready' // An object was used before the promise that prepares it resolved.
  | 'destroyed' // An object was used after `destroy()`.
  | 'aborted' // The caller's `AbortSignal` fired.
  // Device
  | 'webgpu-unavailable' // The environment has no WebGPU.
  | 'no-adapter' // WebGPU exists but gives no adapter or device.
  | 'device-lost' // The device was lost before the work finished.
  | 'out-of-memory' // The GPU could not allocate a resource.
  | 'shader-invalid' // WGSL did not compile.
  | 'pipeline-invalid' // The shader compiled, but the pipeline around it is invalid.
  | 'canvas-unavailable' // The canvas gives no WebGPU context.
  // Frame graph
  | 'read-before-write' // A pass reads a transient resource that no pass writes.
  | 'graph-cycle' // Passes wait for each other's results.
  | 'stale-handle' // A handle comes from an earlier frame or another graph.
  | 'undeclared-resource' // A pass uses a resource that it did not declare.
  | 'resource-conflict' // One pass uses a resource in two ways that exclude each other.
  | 'missing-usage' // An imported resource lacks a usage flag that a pass needs.
  // Files and models
  | 'fetch-failed' // A request failed or was answered with an error status.
  | 'url-refused' // A file asked for a URL that the caller does not allow.
  | 'file-missing' // A file refers to another that was not supplied.
  | 'file-truncated' // A file ends before its declared length.
  | 'file-unrecognized' // The bytes are not of the expected format.
  | 'file-invalid' // A file breaks a rule of its format.
  | 'version-unsupported' // A file is of a version that is not read.
  | 'extension-unsupported' // A file requires an extension that is not implemented.
  | 'decoder-missing' // Compressed data needs a decoder that the caller must supply.
  | 'decode-failed' // An image or compressed data could not be decoded.
  | 'model-invalid' // The arrays of a model contradict each other.
  | 'clip-not-found' // The model has no clip of that name or index.
  | 'joint-not-found' // The model has no joint or node of that name or index.
  | 'morph-not-found'; // The model has no morph target of that name or index.

/** Every refusal. The message names the object, the rule that was broken and the fix. */
export class KinegraphError extends Error {
  /** Always `'KinegraphError'`. */
  override readonly name = 'KinegraphError';
  /** The stable reason, which also opens the message in square brackets. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(`[${code}] ${message}`, options);
    this.code = code;
  }
}
