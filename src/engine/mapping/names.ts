// The lists of names that the engine goes by. A name suggests where to look, or keeps a file. None removes one alone.

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** What tools call their output folder. */
export const USUAL_OUTPUT_NAMES = words('dist lib build out');

/** The same with its variants, such as `dist-esm`, and the folders of site generators. */
export const isUsualOutputName = (name: string): boolean =>
  /^(?:(?:dist|lib|build|out)(?:[-_.].+)?|_?site|_build|output|compiled|esm?|cjs)$/.test(name) && !isKeptCopy(name);

/** What people call the folder that they keep sources in. */
export const USUAL_SOURCE_NAMES = words('src source sources lib app pages content styles scss sass less stylus coffee');

/** A copy that somebody keeps on purpose, such as `dist-old` or `1.2.0`, even if a script makes it. */
export const isKeptCopy = (name: string): boolean =>
  /(^|[^a-z])(back-?ups?|bak|old|prev(ious)?|baseline|before|snapshots?|orig(inal)?|archived?|copy|saved|v\d[\d.]*|\d+\.\d[\d.]*)([^a-z]|$)/i.test(
    name,
  );

/** Whether a relative path is among tests, docs, demos or examples, which are named after the code that they are about. */
export const isAboutCode = (relative: string): boolean =>
  /(^|[/\\])_*(tests?|specs?|e2e|cypress|stories|mocks|docs?|documentation|demos?|examples?|samples?|bench(marks?)?|playgrounds?)_*([/\\]|$)/i.test(
    relative,
  );

/** The endings of files that often stand beside a script of their name, and that nothing is assumed to turn into one. */
export const isPlainEnding = (ending: string): boolean =>
  /^\.(css|s[ac]ss|less|styl|pcss|html?|md|txt|snap|map|bak|orig|swp|py|sh)$/.test(ending) ||
  MEDIA_ENDINGS.has(ending.slice(1)) ||
  DATA_SOURCES.has(ending) ||
  PAGE_SOURCES.has(ending);

/** Folders that bundlers copy without being told to. */
export const COPIED_BY_DEFAULT = words('public static');

/** Programs that copy their operands to the last one. */
export const COPIERS = words('cp rsync cpy cpx cpr copyfiles ncp');

export const REMOVERS = words('rm rimraf del del-cli');

/** Programs that may read an output folder, and write no file into it. */
export const READERS = words(`
  eslint biome oxlint prettier stylelint publint attw knip madge size-limit husky mkdir mkdirp echo cat ls du diff test [
  jest vitest mocha ava tap tape uvu jasmine karma playwright c8 nyc nodemon serve http-server sirv gh-pages`);

/** Scripts that run the project, and do not build it. */
export const isRunScript = (name: string): boolean => /^(start|serve|server|dev|test)(:|$)/.test(name);

/** The fields of package.json that name a file to load. */
export const ENTRY_FIELDS = [...words('main module browser types typings exports bin style unpkg esnext')];

/** The other fields that name a package's own files. */
export const PUBLISHING_FIELDS = [...words('files imports typesVersions publishConfig')];

/** The other kinds of source that tools really turn into each kind of output. Scripts and style sheets are languages. */
export const TRANSLATIONS: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  Object.entries({
    '.html':
      '.md .markdown .mdx .adoc .rst .pug .jade .astro .11ty.js .nunjucks .njk .hbs .handlebars .ejs .liquid .haml .slim .twig .mjml',
    '.json': '.yaml .yml .toml .json5 .jsonc .cson .po',
    '.js': '.json .svg .mdx .hbs .pug .peggy .pegjs .jison .ne .graphql .gql .proto .res .elm .marko',
    '.pdf': '.md .tex .adoc',
    '.svg': '.dot .mmd .puml',
    '.png': '.svg .dot .mmd .puml',
    '.webp': '.png .jpg .jpeg',
    '.avif': '.png .jpg .jpeg',
    '.mo': '.po',
    '.wasm': '.wat',
  }).map(([output, sources]) => [output, words(sources)]),
);

/** What bundlers call a chunk that is named after no source. */
export const CHUNK_NAMES = words('main index bundle chunk chunk-vendors runtime style');

/** Folders that belong to a tool. What they hold about a chunk is a record or a cache, and no use of it. */
export const TOOL_FOLDERS = words(`
  node_modules .git .hg .svn .jj .yarn .pnpm-store .cache .parcel-cache .turbo .nx .wireit .angular .idea .history
  .nyc_output __pycache__`);

/** Files that mark their folder as a cache or a Python environment. */
export const CACHE_MARKERS = words('CACHEDIR.TAG pyvenv.cfg');

/** The endings of pictures, sound, film, fonts and archives, in which no name of a chunk can be read. */
export const MEDIA_ENDINGS = words(`
  png jpg jpeg gif webp avif heic ico bmp tif tiff psd mp3 wav ogg flac m4a mp4 m4v mov webm mkv avi
  woff woff2 ttf otf eot pdf zip tgz tar xz bz2 7z rar jar`);

/** Sources that exist to have code generated from them. */
export const SCHEMAS = words('.proto .graphql .gql .thrift .fbs .avsc .capnp .g4 .peggy .pegjs .jison .ne .templ .wit');

/** Sources that code is generated from in some projects, and not in most. */
export const DATA_SOURCES = words('.json .yaml .yml .toml .sql .svg .xsd .wsdl .csv .po');

/** The extensions of generated code, as a pattern. */
export const GENERATED_CODE = String.raw`(?:\.d)?\.(?:[cm]?[jt]sx?|pyi?|go|rb|dart|h|cc|cpp|swift|rs|cs|java|kt|php|ex)`;

const TYPED = '(?:css|scss|sass|less|styl|pcss|graphql|gql|svg|json|ya?ml|toml|proto|sql)';

interface GeneratedEnding {
  /** A short pattern that each such name holds. Every run looks for these, and they compile much sooner. */
  readonly sign: string;
  readonly ending: string;
  /** Absent where the ending spells out that of its source. */
  readonly sources?: ReadonlySet<string>;
}

/** What generators put after a source's name, as patterns. */
export const GENERATED_ENDINGS: readonly GeneratedEnding[] = [
  {
    sign: String.raw`\.\w+\.d\.ts|\.d\.\w+\.ts`,
    ending: String.raw`(?:\.${TYPED}\.d\.ts|\.d\.${TYPED}\.ts)(?:\.map)?`,
  },
  {
    sign: '[._](?:pb|connect|twirp)',
    ending: String.raw`(?:(?:[._](?:grpc|grpc[_-]web|services))?[._]pb(?:2|enum|json|grpc|server)?(?:_grpc|_service|\.gw|\.validate)?|_connect(?:web)?|-[A-Z]\w*_connectquery|\.twirp)${GENERATED_CODE}`,
    sources: words('.proto'),
  },
  { sign: 'dart', ending: String.raw`\.(?:g|freezed)\.dart`, sources: words('.dart') },
  { sign: 'typegen', ending: String.raw`\.typegen\.ts`, sources: words('.ts .tsx') },
  { sign: String.raw`\.(?:res|bs)\.`, ending: String.raw`\.(?:res|bs)\.[cm]?js`, sources: words('.res') },
  {
    sign: '[._-]gen',
    ending: String.raw`(?:[._-]generated|\.gen)${GENERATED_CODE}`,
    sources: new Set([...SCHEMAS, ...DATA_SOURCES, '.res', '.ts', '.tsx', '.js', '.jsx']),
  },
];

/** A name that says that the file, or all in the folder, is generated. */
export const isGeneratedName = (name: string): boolean => /^_*generated_*$|.[._-]generated\./.test(name);

/** What generators' output folders are called. */
export const isGeneratorFolder = (name: string): boolean => /^_*(generated|gen|codegen|autogen)(_*|-\w+)$/.test(name);

/** The configs that tell a generator what to write. */
export const isGeneratorConfig = (name: string): boolean =>
  /codegen\.|^\.?graphql(rc|\.config)|\.gen\.ya?ml$/.test(name);

/** What site generators build a page from. */
export const PAGE_SOURCES = new Set([...(TRANSLATIONS.get('.html') ?? []), ...words('.html .astro .webc .vto')]);

/** Where site generators write unless they are told otherwise. Each is known by its command or its config. */
export const SITE_GENERATORS = [
  { program: /eleventy$/, config: /^\.?eleventy(\.config)?\.[cm]?js$/, output: '_site' },
  { program: /^jekyll$/, config: /^_config\.yml$/, output: '_site' },
  { program: /^(hugo|zola|hexo|gatsby)$/, config: /^hugo\.(toml|ya?ml|json)$/, output: 'public' },
  { program: /^mkdocs$/, config: /^mkdocs\.ya?ml$/, output: 'site' },
];
