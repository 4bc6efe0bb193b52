// Starts the command. Compiling it would be a fifth of a small project's run, so the build leaves V8's bytecode beside
// the parts that a clean tree needs. That fits only the Node that made it; any other compiles as usual. See scripts/build/command.mjs.
import fs from 'node:fs';
import { Script } from 'node:vm';

interface Part {
  exports: unknown;
}

/** A part's file is one function. It is given `import`, since a script has none of its own. */
type PartFunction = (module: Part, require: typeof load, importModule: (address: string) => Promise<unknown>) => void;

const parts = new Map<string, Part>();

function run(name: string): Part {
  const part = { exports: {} };
  const filename = `${__dirname}/cli/${name}`;
  const bytecode = `${filename}.${process.version}-${process.platform}-${process.arch}`;
  const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;
  const script = new Script(fs.readFileSync(filename, 'utf8'), { filename, cachedData });
  parts.set(name, part);
  (script.runInThisContext() as PartFunction)(part, load, (address) => import(address));
  return part;
}

function load(name: string): unknown {
  const isPart = name.startsWith('./') && !name.startsWith('./vendor/');
  return isPart ? (parts.get(name) ?? run(name)).exports : module.require(name);
}

load('./main.js');
