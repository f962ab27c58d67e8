export type { Allocator, AllocatorBufferOptions, AllocatorTextureOptions } from './allocator.js';
export { Gpu, type GpuState } from './gpu.js';
export type { Owned } from './owned.js';
export type { ComputePipelineOptions, PipelineOptions, RenderPipelineOptions } from './pipeline-cache.js';
export { readBuffer, readTexture, type TextureRegion } from './readback.js';
export { isSoftwareDevice, type GpuOptions } from './request-device.js';
export type { Shader, WgslModule } from './wgsl-module.js';
