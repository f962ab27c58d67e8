// What tools/wgsl/plugin.ts makes of a .wgsl file.
declare module '*.wgsl' {
  /** The file linked with all that it imports. */
  const shader: import('./gpu/wgsl-module.js').WgslModule;
  export default shader;
  /** Memory layouts of the structs that the file itself declares. */
  export const structs: Record<string, import('./gpu/struct-data.js').StructLayout>;
  /** Values of the `const`s that the file itself declares as plain number literals. */
  export const constants: Record<string, number>;
}
