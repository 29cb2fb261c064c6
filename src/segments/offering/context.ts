import { declarers, type Scope } from "../../requests/declaration.ts";

export const { command, query } = declarers<Scope>();
