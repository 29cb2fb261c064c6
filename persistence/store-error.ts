/** A data folder that cannot be used as asked. The message says why, and what to do. */
export class StoreError extends Error {}
