import type { CommandArgument, Redirection, SyntaxNode, WordPart } from 'unbash';
import { remember } from '../../support/collections';
import { Recent } from '../../support/recent';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- plain lines need none of it, and scripts are read synchronously
const unbash = () => require('unbash') as typeof import('unbash');

/** Stands in a word for a part that is only known when the script runs. */
export const UNKNOWN = '\u0001';

/** What a script does, as far as programs and folders go. A redirection to a file is a call of `>`. */
export type Step =
  | { readonly words: readonly string[] }
  /** A `cd` among these ends with them. */
  | { readonly subshell: readonly Step[] }
  /** One of these runs, or none. */
  | { readonly branches: readonly (readonly Step[])[] };

/**
 * Steps joined by `&&`, whose words hold no space and nothing for a shell to expand but wildcards. A small project may
 * have no other lines, and loading the parser would add a tenth to its run.
 */
const PLAIN_LINE = /^(?:(['"]?)[\w./:=@,*-]+\1(?: && (?!$)| (?!$)|$))+$/;

function textOfPart(part: WordPart): string {
  if (part.type === 'DoubleQuoted' || part.type === 'LocaleString') return part.parts.map(textOfPart).join('');
  if (part.type === 'ExtendedGlob' || part.type === 'BraceExpansion') return part.text.replace(/[$`].*/s, UNKNOWN);
  return 'value' in part ? part.value : UNKNOWN;
}

function textOfWord(word: CommandArgument): string {
  if (word.type === 'Word') return word.parts?.map(textOfPart).join('') ?? word.value;
  return `${word.name}=${word.value.type === 'Word' ? textOfWord(word.value) : UNKNOWN}`;
}

function writesOf(redirects: readonly Redirection[]): Step[] {
  return redirects.flatMap((redirect) => {
    if (redirect.type !== 'Redirect' || !redirect.operator.includes('>') || !redirect.target) return [];
    const target = textOfWord(redirect.target);
    return redirect.operator === '>&' && /^(\d+|-)$/.test(target) ? [] : [{ words: ['>', target] }];
  });
}

function stepsIn(node: SyntaxNode | undefined): Step[] {
  switch (node?.type) {
    case 'Command':
      return [
        ...writesOf(node.redirects),
        ...(node.name ? [{ words: [node.name, ...node.args].map(textOfWord) }] : []),
      ];
    case 'Redirected':
      return [...writesOf(node.redirects), ...stepsIn(node.command)];
    case 'Statement':
      // `cd app & tsc` makes sense only to cmd.exe, where `&` means "and then".
      return node.background && node.command.type !== 'Command'
        ? [{ subshell: stepsIn(node.command) }]
        : stepsIn(node.command);
    case 'Pipeline':
      return node.commands.length > 1
        ? node.commands.map((command) => ({ subshell: stepsIn(command) }))
        : node.commands.flatMap(stepsIn);
    case 'Script':
    case 'CompoundList':
    case 'AndOr':
      return node.commands.flatMap(stepsIn);
    case 'BraceGroup':
      return stepsIn(node.body);
    case 'Subshell':
    case 'Coproc':
      return [{ subshell: stepsIn(node.body) }];
    case 'If':
      return [...stepsIn(node.clause), { branches: [node.then, ...node.elif, node.else].map(stepsIn) }];
    case 'Elif':
      return [...stepsIn(node.clause), ...stepsIn(node.then)];
    case 'Case':
      return [{ branches: node.items.map(({ body }) => stepsIn(body)) }];
    case 'While':
      return [...stepsIn(node.clause), { branches: [stepsIn(node.body)] }];
    case 'For':
    case 'ArithmeticFor':
    case 'Select':
    case 'Function':
      return [{ branches: [stepsIn(node.body)] }];
    default:
      return [];
  }
}

function parse(line: string): Step[] {
  if (PLAIN_LINE.test(line)) {
    const steps = line.replace(/['"]/g, '').split(' && ');
    return steps.map((step) => ({ words: step.split(' ') }));
  }
  const portable = line
    .replace(/\r\n?/g, '\n')
    .replace(/%\w+%/g, UNKNOWN)
    .replace(/\\(?=[\w.\u0080-\uffff])/g, '/');
  const script = unbash().parse(portable);
  if (!script.errors?.length) return stepsIn(script);
  // `if exist dist rd /s dist && tsc` is no sh. Taken piece by piece, its faulty part does not hide the rest.
  return portable.split(/&&|\|\||[;&\n]/).flatMap((piece) => stepsIn(unbash().parse(piece)));
}

/** The packages of a monorepo repeat each other's scripts. */
const PARSED = new Recent<string, readonly Step[]>();

/** Reads a line for sh, or one for cmd.exe as far as the two agree. */
export const stepsOf = (line: string): readonly Step[] => remember(PARSED, line, () => parse(line));
