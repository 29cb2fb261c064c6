export type Pair = readonly [english: string, spanish: string];

/** Names of the protocol. An entry is the Spanish alone when the English is the name spelled out. */
export type Vocabulary = Readonly<Record<string, string | Pair>>;
