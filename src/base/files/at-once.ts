import pLimit from "p-limit";

/** As many as Node's thread pool has threads. More would only hold more memory and descriptors. */
const JOBS_AT_ONCE = 4;

/** Returns a function that starts each job that it is given once few enough others are running. */
export const fewAtOnce = (): (<T>(job: () => Promise<T>) => Promise<T>) => pLimit(JOBS_AT_ONCE);
