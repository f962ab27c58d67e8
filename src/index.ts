export { KinegraphError, type ErrorCode } from './errors.js';
