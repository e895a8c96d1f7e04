/** How many results each lane may finish ahead of a slow one, which bounds what is held. */
const LEAD = 8;

/**
 * Works on several items at once, and commits the results in the order of the items. A failure
 * is thrown in its turn too, once the work under way has ended.
 * @param work Gets the number of its lane, which works on one item at a time.
 */
export async function inOrder<Item, Result>(
  items: Iterable<Item>,
  lanes: number,
  work: (item: Item, lane: number) => Promise<Result>,
  commit: (result: Result) => void,
): Promise<void> {
  const idle = Array.from({ length: lanes }, (_, lane) => lanes - 1 - lane);
  const queue: Promise<Result>[] = [];
  let [hasFailed, wake] = [false, (): void => undefined];
  try {
    for (const item of items) {
      if (queue.length >= lanes * LEAD) commit(await (queue.shift() as Promise<Result>));
      if (idle.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      if (hasFailed) break;
      const lane = idle.pop() as number;
      const release = (failed: boolean): void => {
        hasFailed ||= failed;
        idle.push(lane);
        wake();
      };
      const result = work(item, lane);
      result.then(
        () => release(false),
        () => release(true),
      );
      queue.push(result);
    }
    for (const result of queue) commit(await result);
  } finally {
    await Promise.allSettled(queue);
  }
}
