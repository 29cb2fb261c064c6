import type { Database, RootDatabase } from "lmdb";
import { hashPassword, isPassword, NO_PASSWORD, type PasswordHash } from "./passwords.ts";
import type { Principal, Principals } from "./principals.ts";

interface StoredUser {
  readonly password: PasswordHash;
  readonly createdAt: string;
  readonly disabled: boolean;
  /** Grows with each new password and each disabling, which ends the sign-ins made before. */
  readonly generation: number;
}

export interface User extends Principal, Omit<StoredUser, "password"> {}

/** The principals that sign in with a password. */
export class Users {
  readonly #root: RootDatabase;
  readonly #principals: Principals;
  readonly #users: Database<StoredUser, string>;

  constructor(root: RootDatabase, principals: Principals) {
    this.#root = root;
    this.#principals = principals;
    this.#users = root.openDB("users", { encoding: "json" });
  }

  get(name: string): User | undefined {
    this.#root.resetReadTxn();
    const stored = this.#users.get(name);
    const principal = this.#principals.get(name);
    if (stored === undefined || principal === undefined) return undefined;
    const { password: _password, ...user } = stored;
    return { ...principal, ...user };
  }

  isDisabled(name: string): boolean {
    return this.#users.get(name)?.disabled === true;
  }

  list(): User[] {
    return [...this.#users.getKeys()].flatMap((name) => this.get(name) ?? []);
  }

  /** Undefined if the name already has a password. */
  async create(owner: Principal, password: string, createdAt: string): Promise<User | undefined> {
    const hash = await hashPassword(password);
    const created = this.#root.transactionSync(() => {
      if (this.#users.doesExist(owner.principal)) return false;
      this.#principals.claim(owner);
      this.#users.putSync(owner.principal, { password: hash, createdAt, disabled: false, generation: 1 });
      return true;
    });
    return created ? this.get(owner.principal) : undefined;
  }

  async setPassword(name: string, password: string): Promise<User | undefined> {
    return this.#change(name, { password: await hashPassword(password) });
  }

  setDisabled(name: string, disabled: boolean): User | undefined {
    return this.#change(name, { disabled });
  }

  /** The user, if it is enabled and this is its password. */
  async check(name: string, password: string): Promise<User | undefined> {
    const user = this.get(name);
    const matches = await isPassword(password, this.#users.get(name)?.password ?? NO_PASSWORD);
    return matches && user?.disabled === false ? user : undefined;
  }

  #change(name: string, change: Partial<StoredUser>): User | undefined {
    this.#root.transactionSync(() => {
      const stored = this.#users.get(name);
      if (stored === undefined) return;
      const endsSignIns = change.disabled !== false;
      this.#users.putSync(name, {
        ...stored,
        ...change,
        generation: stored.generation + (endsSignIns ? 1 : 0),
      });
    });
    return this.get(name);
  }
}
