import { remember } from '../../support/collections';

/** A compiler's flags by long name, separated by spaces; `name/x` also has the short form `-x`. */
export interface FlagTable {
  readonly values?: string;
  readonly switches: string;
  /** Flags that take the next word unless it is a flag. */
  readonly optionalValues?: string;
}

export interface Arguments {
  /** A switch is `true`, or `false` in its `--no-` form. */
  readonly flags: ReadonlyMap<string, string | boolean>;
  /** Every value of each flag, for those that add up when they are repeated. */
  readonly repeated: ReadonlyMap<string, readonly string[]>;
  readonly operands: readonly string[];
}

function lookUp(names: string | undefined, spelling: string): string | undefined {
  const entries = names?.split(/\s+/).map((entry) => entry.split('/'));
  return entries?.find(([long, short]) => spelling === `--${long}` || (short && spelling === `-${short}`))?.[0];
}

/** Reads a command line. Undefined when a flag is not in the table, since it might move the outputs. */
export function readArguments(args: readonly string[], table: FlagTable): Arguments | undefined {
  const flags = new Map<string, string | boolean>();
  const repeated = new Map<string, string[]>();
  const set = (name: string, value: string | true) => {
    flags.set(name, value);
    if (value !== true) remember(repeated, name, () => []).push(value);
  };
  const operands: string[] = [];
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') operands.push(...rest.splice(0));
    else if (!word.startsWith('-')) operands.push(word);
    else {
      // After a short flag, an `=` is part of the value.
      const [, spelling = '', attached] = /^(--[^=]*)(?:=(.*))?$/s.exec(word) ?? /^(-.?)(.+)?$/s.exec(word) ?? [];
      const valued = lookUp(table.values, spelling);
      const optional = lookUp(table.optionalValues, spelling);
      const switched = lookUp(table.switches, spelling.replace(/^--no-/, '--'));
      if (valued) set(valued, attached ?? rest.shift() ?? '');
      else if (optional) set(optional, attached ?? (/^[^-]/.test(rest[0] ?? '') ? (rest.shift() ?? '') : true));
      else if (switched && attached === undefined) flags.set(switched, !spelling.startsWith('--no-'));
      else if (switched && !spelling.startsWith('--')) rest.unshift(spelling, `-${attached}`);
      else return undefined;
    }
  }
  return { flags, repeated, operands };
}

export function valueOf({ flags }: Arguments, name: string): string | undefined {
  const value = flags.get(name);
  return typeof value === 'string' ? value : undefined;
}

/** The items of a flag that takes a list with commas, and may be repeated. */
export const itemsOf = ({ repeated }: Arguments, name: string): string[] | undefined =>
  repeated.get(name)?.flatMap((value) => value.split(','));
