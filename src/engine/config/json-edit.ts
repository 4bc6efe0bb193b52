import { applyEdits, findNodeAtLocation, type JSONPath, modify, parseTree, stripComments } from 'jsonc-parser';

/**
 * Adds a last entry to a list or an object that ends in a comment. `modify` would put it before the comment, which
 * would then describe the new entry. Undefined when there is no such comment, or the entry exists.
 */
function addAfterComments(text: string, place: JSONPath, value: unknown, unit: string): string | undefined {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  const container = tree && findNodeAtLocation(tree, place.slice(0, -1));
  if (!container?.children || findNodeAtLocation(container, place.slice(-1))) return undefined;
  const last = container.children.at(-1);
  const start = last ? last.offset + last.length : container.offset + 1;
  const tail = text.slice(start, container.offset + container.length - 1).trimEnd();
  if (stripComments(tail) === tail) return undefined;

  const lineBefore = (offset: number) => text.slice(text.lastIndexOf('\n', offset) + 1, offset);
  const indentAt = (offset: number) => /^[ \t]*/.exec(lineBefore(offset))?.[0] ?? '';
  const indent =
    last && lineBefore(last.offset).trim() === '' ? indentAt(last.offset) : indentAt(container.offset) + unit;
  const key = container.type === 'object' ? `${JSON.stringify(place.at(-1))}: ` : '';
  const entry = `\n${key}${JSON.stringify(value, null, unit)}`.replaceAll(
    '\n',
    (text.includes('\r\n') ? '\r\n' : '\n') + indent,
  );
  const added = stripComments(tail).includes(',') ? `${tail}${entry},` : `${last ? ',' : ''}${tail}${entry}`;
  return text.slice(0, start) + added + text.slice(start + tail.length);
}

/** The JSON text with a value set, and with its indentation and comments as they were. The index -1 appends to a list. */
export function withValue(text: string, place: JSONPath, value: unknown): string {
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !unit.startsWith('\t'), tabSize: unit.length };
  return (
    (value === undefined ? undefined : addAfterComments(text, place, value, unit)) ??
    applyEdits(text, modify(text, place, value, { formattingOptions }))
  );
}
