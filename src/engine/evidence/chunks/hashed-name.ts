/** A file name, split at what may be a bundler's hash. */
export interface HashedName {
  /** With the separator: `main-` in `main-B7x2kQ9z.js`. Empty where the hash is the whole name. */
  readonly start: string;
  readonly hash: string;
  /** All that follows the hash, without the endings of a twin: `.js` for `main-B7x2kQ9z.js.map.gz`. */
  readonly ending: string;
  /** Set when the hash reads as words, as one in a few hundred does by chance. */
  readonly isWordLike?: boolean;
}

/** What a build's options say of its hashes that are not hexadecimal. Those that are can be told at any length. */
export interface HashOptions {
  readonly lengths: readonly number[];
  readonly mayBeWholeName: boolean;
}

export const USUAL_HASHES: HashOptions = { lengths: [8], mayBeWholeName: false };
export const MIN_HASH_LENGTH = 5;

const TWIN_ENDINGS = /(?:\.(?:map|gz|br|zst|LICENSE\.txt|LEGAL\.txt))+$/;
const HEX = /^(.*[-._~]|)([\da-f]{5,64})([-.].*)$/;

/** `main.js` for `main.js.map` and `main.js.gz`, and any other name as it is. */
export const withoutTwinEndings = (name: string): string => name.replace(TWIN_ENDINGS, '');

const WORD_OR_NUMBER = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
const isSpeakable = (word: string) => /[aeiouy]/i.test(word) && !/[^aeiouy]{5}|q[^u]|^[^aeiouys]{3}/i.test(word);

/** Whether a person would have typed it: `bug_test`, `DarkMode`, `backup01`, `1024x768` or `20240131`. */
function readsAsWords(text: string): boolean {
  if (/^\d+$/.test(text)) return text.length < 8 || /^(19|20)\d\d[01]\d[0-3]\d/.test(text);
  if (/^[\da-f]+$/.test(text)) return text.length < 8 && !/\d/.test(text);
  if (/^[a-z_-]*\d*$|^\d+[a-z_-]+\d*$/.test(text)) return true;
  const parts = text.match(WORD_OR_NUMBER) ?? [];
  if (!/[A-Z]/.test(text))
    return parts.length <= 3 && parts.every((part) => /^(\d+|.)$/.test(part) || isSpeakable(part));
  const isWord = (part: string) => /^.[a-z]{2,}$/.test(part) && isSpeakable(part);
  return parts.length <= 2 && parts.some(isWord) && parts.every((part) => isWord(part) || /^\d+$/.test(part));
}

function atKnownLength(name: string, { lengths, mayBeWholeName }: HashOptions, isWord: (text: string) => boolean) {
  for (let end = name.lastIndexOf('.'); end > 0; end = name.lastIndexOf('.', end - 1)) {
    for (const length of lengths.filter((each) => each <= end)) {
      const [start, hash] = [name.slice(0, end - length), name.slice(end - length, end)];
      const isSetOff = start === '' ? mayBeWholeName : /[-._~]$/.test(start);
      if (isSetOff && /^[\w-]+$/.test(hash) && !isWord(hash)) return { start, hash, ending: name.slice(end) };
    }
  }
  return undefined;
}

function split(name: string, options: HashOptions, isWord = readsAsWords): HashedName | undefined {
  const found = atKnownLength(name, options, isWord);
  // `Bo_df8b9` ends in what could be hexadecimal, and so may a source's name.
  if (found && /[A-Z]/.test(found.hash)) return found;
  const [, start = '', hash, ending = ''] = HEX.exec(name) ?? [];
  return hash === undefined || isWord(hash) ? found : { start, hash, ending };
}

/** The parts of a name that may hold a hash. That alone proves nothing, as uploads and vendored files have such names too. */
export function hashedName(name: string, options = USUAL_HASHES): HashedName | undefined {
  // A map may have a hash of its own, as in `main.3f2a9c1d.map`.
  return split(withoutTwinEndings(name), options) ?? (name.endsWith('.map') ? split(name, options) : undefined);
}

/** The parts that a name would have if the words in it were a hash. */
export function wordLikeName(name: string, options: HashOptions): HashedName | undefined {
  const parts = split(withoutTwinEndings(name), options, () => false);
  return parts && { ...parts, isWordLike: true };
}

/** The alphabets that bundlers use. Each hash passes the test of its own, and may by chance pass an earlier one. */
const ALPHABETS = Object.entries({ hex: /^[\da-f]+$/, base36: /^[\da-z]+$/, base32: /^[A-Z2-7]+$/, base64: /^/ });
const CHANCE_FITS = new Set(['hex base36', 'base36 base64', 'base32 base64']);

/** The separator, the length and the alphabet of a hash. */
export interface Shape {
  readonly frame: string;
  readonly alphabet: string;
}

export function shapeOf({ start, hash }: HashedName): Shape {
  const [alphabet = ''] = ALPHABETS.find(([, letters]) => letters.test(hash)) ?? [];
  return { frame: `${start.slice(-1)}${hash.length}`, alphabet };
}

export const fitsAlphabet = (alphabet: string, live: string): boolean =>
  alphabet === live || CHANCE_FITS.has(`${alphabet} ${live}`);

/** Whether the build that gave a live chunk its shape could have given the other one. */
export const fitsShape = (shape: Shape, live: Shape): boolean =>
  shape.frame === live.frame && fitsAlphabet(shape.alphabet, live.alphabet);
