/** One way to make files go. */
export interface Remover {
  /** Returns what was thrown for each file that may have stayed. The caller checks which did. */
  remove(files: readonly string[]): Promise<ReadonlyMap<string, unknown>>;
  /** The message for a file that stayed for this cause. */
  failure(cause: string): string;
}
