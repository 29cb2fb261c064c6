import type { Database, RootDatabase } from "lmdb";

/** What a browser proved when it signed in. The sign-in stands only while that proof does. */
export type Proof = { readonly tokenHash: string } | { readonly user: string; readonly generation: number };

export interface SignIn {
  /** An ended sign-in stays without one until it expires, or another host's copy would bring it back. */
  readonly proof?: Proof;
  /** In milliseconds, by the wall clock. */
  readonly expiresAt: number;
}

/** Browser sign-ins, by the hash of their cookie. They are stored so that a restart signs nobody out. */
export class SignIns {
  readonly #root: RootDatabase;
  readonly #signIns: Database<SignIn, string>;

  constructor(root: RootDatabase) {
    this.#root = root;
    this.#signIns = root.openDB("signIns", { encoding: "json" });
  }

  start(hash: string, proof: Proof, now: number, expiresAt: number): void {
    this.#root.transactionSync(() => {
      for (const { key, value } of [...this.#signIns.getRange()])
        if (value.expiresAt <= now) this.#signIns.removeSync(key);
      this.#signIns.putSync(hash, { proof, expiresAt });
    });
  }

  proofOf(hash: string, now: number): Proof | undefined {
    const signIn = this.#signIns.get(hash);
    return signIn !== undefined && signIn.expiresAt > now ? signIn.proof : undefined;
  }

  end(hash: string): void {
    const signIn = this.#signIns.get(hash);
    if (signIn?.proof !== undefined) this.#signIns.putSync(hash, { expiresAt: signIn.expiresAt });
  }
}
