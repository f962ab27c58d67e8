// Shortens WGSL for the library's build.

const NUMBER = String.raw`0x\w+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[a-z]?`;
const TOKEN = new RegExp(String.raw`${NUMBER}|\w+|->|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|\S`, 'g');
/** The last character of one token and the first of the next, where they would read as one. */
const FUSES = /\w\w|--|\+\+|&&|\|\||<<|[-+*/%&|^<>=!]=|->|\/[/*]/;
/** Commonest first, which compresses best. */
const LETTERS = 'etnriaoscludfpmhgvybxwkjqz';

const isName = (token: string): boolean => /^[a-z_]\w*$/i.test(token);
const shortName = (index: number): string =>
  LETTERS[index % LETTERS.length] + (Math.floor(index / LETTERS.length) || '');

/**
 * For each token of a function that names a parameter or a local variable, that variable's place among those in scope.
 * Variables whose scopes do not overlap share a place, and so a short name.
 */
function findVariables(tokens: readonly string[]): Map<number, number> {
  const places = new Map<number, number>();
  const variables: string[] = [];
  /** For each open block, how many variables were in scope before it, or before its `for`. */
  const blocks: number[] = [];
  let beforeLoop: number | undefined;
  /** A variable comes into scope at the end of its declaration, which may use an outer one of the same name. */
  let declared: string | undefined;
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1];
    if (token === '{') {
      blocks.push(beforeLoop ?? variables.length);
      beforeLoop = undefined;
    } else if (token === '}') {
      variables.length = blocks.pop()!;
    } else if (blocks.length === 0) {
      if (tokens[index + 1] === ':') places.set(index, variables.push(token) - 1);
    } else if (token === 'for') {
      beforeLoop = variables.length;
    } else if (token === ';') {
      if (declared) variables.push(declared);
      declared = undefined;
    } else if (isName(token) && /^(let|var|const)$/.test(previous)) {
      declared = token;
      places.set(index, variables.length);
    } else if (previous !== '.' && variables.includes(token)) {
      places.set(index, variables.lastIndexOf(token));
    }
  }
  return places;
}

function renameVariables(tokens: readonly string[]): string[] {
  const places = findVariables(tokens);
  const taken = new Set(tokens.filter((_, index) => !places.has(index) && tokens[index - 1] !== '.'));
  const names = Array.from(tokens, (_, index) => shortName(index)).filter((name) => !taken.has(name));
  return tokens.map((token, index) => (places.has(index) ? names[places.get(index)!] : token));
}

/** `1.0` as `1.`, and `0.5` as `.5`. */
const shortenNumber = (token: string): string => token.replace(/^(\d+\.)0$/, '$1').replace(/^0(?=\.\d)/, '');

/** One top-level declaration, without comments, on one line. Only parameters and local variables are renamed. */
export function minifyDeclaration(text: string): string {
  const tokens = text.replace(/,(?=\s*[)}])/g, '').match(TOKEN)!;
  return (tokens.includes('fn') ? renameVariables(tokens) : tokens)
    .map(shortenNumber)
    .reduce((result, token) => result + (FUSES.test(result.slice(-1) + token[0]) ? ' ' : '') + token);
}

/** Replaces the names of top-level declarations, but not members or built-in values that are spelt alike. */
export function renameGlobals(text: string, names: ReadonlyMap<string, string>): string {
  const isStruct = text.startsWith('struct ');
  return text.replace(/(?<![\w.@]|@(?:builtin|interpolate)\()\w+(?=(:)?)/g, (name, colon) =>
    isStruct && colon ? name : (names.get(name) ?? name),
  );
}
