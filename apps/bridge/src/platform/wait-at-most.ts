/** The result of `work`, or undefined once it has taken `ms`. The work itself goes on. */
export function waitAtMost<T>(ms: number, work: Promise<T> | undefined): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const givenUp = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms);
  });
  return Promise.race([work, givenUp]).finally(() => clearTimeout(timer));
}
