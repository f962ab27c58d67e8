/** A device at default limits, with no library in between. */
export async function requestRawDevice(): Promise<GPUDevice> {
  const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
  return adapter!.requestDevice();
}

/** A pipeline that reads binding 0 and writes binding 1, with a bind group for each direction between two buffers. */
export async function createPingPong(
  device: GPUDevice,
  code: string,
  size: number,
): Promise<{ pipeline: GPUComputePipeline; groups: GPUBindGroup[] }> {
  const pipeline = await device.createComputePipelineAsync({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const buffers = [0, 1].map(() => device.createBuffer({ size, usage: GPUBufferUsage.STORAGE }));
  const groups = [buffers, buffers.toReversed()].map((pair) =>
    device.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: pair.map((buffer, binding) => ({ binding, resource: { buffer } })),
    }),
  );
  return { pipeline, groups };
}
