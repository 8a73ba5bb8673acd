/** Runs `action` on each item, `count` at a time. After a failure no more begin, and it shows once all have ended. */
export async function eachAtOnce<T>(
  items: readonly T[],
  count: number,
  action: (item: T, index: number) => Promise<unknown>,
): Promise<void> {
  let next = 0;
  const failures: unknown[] = [];
  async function lane(): Promise<void> {
    try {
      while (next < items.length && failures.length === 0) await action(items[next], next++);
    } catch (error) {
      failures.push(error);
    }
  }
  await Promise.all(Array.from({ length: Math.min(count, items.length) }, lane));
  if (failures.length > 0) throw failures[0];
}
