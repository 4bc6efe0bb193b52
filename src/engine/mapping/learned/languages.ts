import path from 'node:path';
import { once, remember } from '../../support/collections';
import { stemOf } from '../../support/paths';
import type { Rule } from '../mapping';
import { TRANSLATIONS } from '../names';
import { CODE_SOURCES, isDeclaration, rulesWithMaps } from '../rules';

/** Sources that any number of tools turn into the same few kinds of output. */
export interface Language {
  readonly sources: readonly string[];
  readonly outputs: readonly string[];
  /** Any source with any output, since a build's formats change over time. */
  readonly rules: readonly Rule[];
  /** False for endings that no tool is known to turn into each other, such as `.md` and `.js`. */
  readonly isTranslation: boolean;
}

/** A source of one of the `components` may also keep its whole name, as in `Button.vue.d.ts`. */
function language(plain: readonly string[], outputs: readonly string[], components: readonly string[] = []): Language {
  const sources = [...plain, ...components];
  const outputsOf = (source: string) => [
    ...outputs,
    ...(components.includes(source) ? ['', ...outputs].map((each) => source + each) : []),
  ];
  const isTranslation = sources.length > 1 || sources.every((source) => TRANSLATIONS.get(outputs.join())?.has(source));
  const rules = sources.flatMap((source) => rulesWithMaps(source, outputsOf(source)));
  return { sources, outputs, rules, isTranslation };
}

const knownLanguages = once(() => [
  language(
    [...CODE_SOURCES, '.coffee', '.civet', '.es6'],
    ['.js', '.mjs', '.cjs', '.jsx', '.d.ts', '.d.mts', '.d.cts'],
    ['.vue', '.svelte'],
  ),
  language(['.scss', '.sass', '.less', '.styl', '.pcss', '.css'], ['.css']),
]);

/** What other kinds of source are turned into. Anything else that shares a source's name, such as a database, is data. */
const OTHER_OUTPUTS = /^\.(html?|json|js|css|txt|xml|svg|png|webp|avif|pdf|mo|wasm)$/;

const suffixOf = (name: string) => name.slice(stemOf(name).length);

/** What a build may put between a source's name and the extension, as in `a.esm.js`. */
const FORMAT_MARK = /^\.(esm?|cjs|umd|min|module|modern|browser|node)$/;

/** An output's extension, with the mark of its format. */
export function kindOf(output: string): string {
  const dot = output.lastIndexOf('.');
  const mark = output.slice(output.lastIndexOf('.', dot - 1), dot);
  return (
    (mark === '.d' || FORMAT_MARK.test(mark) ? mark : '') +
    (dot > output.lastIndexOf(path.sep) ? output.slice(dot) : '')
  );
}

/** One object for each kind of pair, so that they can be counted. */
const MADE = new Map<string, Language>();

/** The language in which a source of one name gives an output of the other. */
export function languageOf(source: string, output: string): Language | undefined {
  const [stem, from, to] = [stemOf(source), path.extname(source), suffixOf(output)];
  if (isDeclaration(source) || !output.startsWith(stem)) return undefined;
  const mark = stemOf(output).slice(stem.length);
  const known = knownLanguages().find(({ sources }) => sources.includes(from));
  if (!known) {
    return mark === '' && from !== to && from !== '' && OTHER_OUTPUTS.test(to)
      ? remember(MADE, from + to, () => language([from], [to]))
      : undefined;
  }
  if (!known.outputs.includes(to) && source !== output) return undefined;
  if (mark === '' || mark === from) return known;
  return FORMAT_MARK.test(mark)
    ? remember(MADE, `*${mark}${to}`, () => language(known.sources, [mark + to]))
    : undefined;
}

/** Whether it is one of scripts or style sheets. */
export const isKnownLanguage = ({ sources }: Language): boolean => sources.length > 1;
