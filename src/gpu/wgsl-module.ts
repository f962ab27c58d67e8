/** A top-level declaration: the file and line that it comes from, or 0 for an unknown line, and its text. */
export type WgslDeclaration = readonly [module: string, line: number, text: string];

/** Linked WGSL that knows which file each of its lines comes from. */
export interface WgslModule {
  /** The name that errors give it. */
  readonly name: string;
  /** @internal */
  readonly declarations: readonly WgslDeclaration[];
}

/** WGSL source: code, a module, or a list of both. What several modules share is declared once. */
export type Shader = string | WgslModule | readonly (string | WgslModule)[];

/** Wraps code so that errors in it are reported under `name`, with its own line numbers. */
export function wgslModule(name: string, code: string): WgslModule {
  return { name, declarations: [[name, 1, code]] };
}

/** A module of the built library. Each line of a piece is a declaration, whose line in the source is not kept. */
export function packedModule(name: string, ...pieces: string[]): WgslModule {
  return { name, declarations: pieces.flatMap((piece) => piece.split('\n').map((text) => [name, 0, text] as const)) };
}

/** A copy of `module` without the function `name`, for a user's code to define instead. */
export function withoutFunction(module: WgslModule, name: string): WgslModule {
  return { ...module, declarations: module.declarations.filter(([, , text]) => !text.startsWith(`fn ${name}(`)) };
}

/** The distinct declarations of a shader, in order. Bare code is named `label`. */
export function declarationsOf(shader: Shader, label: string): WgslDeclaration[] {
  const all = [shader]
    .flat()
    .flatMap((part) => (typeof part === 'string' ? wgslModule(label, part) : part).declarations);
  return [...new Map(all.map((declaration) => [declaration[2], declaration])).values()];
}

/** Shows where a line of the joined declarations comes from, as `file:line`, its text, and a caret. */
export function quoteLine(declarations: readonly WgslDeclaration[], line: number, column: number): string {
  let index = line - 1;
  for (const [module, firstLine, text] of declarations) {
    const lines = text.split('\n');
    if (index >= 0 && index < lines.length) {
      return `${firstLine ? `${module}:${firstLine + index}` : module}\n  ${lines[index]}\n  ${'^'.padStart(column)}`;
    }
    index -= lines.length;
  }
  return declarations[0][0];
}
