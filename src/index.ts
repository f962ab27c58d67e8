export { KinegraphError, type ErrorCode } from './errors.js';
export * from './gpu/public.js';
export * from './graph/public.js';
export * from './model/public.js';
export * from './render/camera/public.js';
export * from './render/post/public.js';
export * from './animation/public.js';
export * from './water/public.js';
