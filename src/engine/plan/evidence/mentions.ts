/** Whether the text holds `name` as a whole path: not as the middle or the end of a longer one. */
export function mentions(text: string, name: string): boolean {
  for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, start + 1)) {
    const before = text.slice(Math.max(0, start - 3), start).replace(/(?<!\.)\.\/$/, '');
    if (!/[\w./-]$/.test(before) && !/^[\w./-]/.test(text.slice(start + name.length, start + name.length + 1)))
      return true;
  }
  return false;
}
