import { createContext, useContext } from "react";
import { describe } from "../protocol/requests.ts";
import type { Session } from "../server/session.ts";

/** Who is looking, at which segment, and at which moment. */
export interface Desk {
  readonly session: Session;
  readonly segment: string;
  /** Set while the console shows the past. */
  readonly asOf?: string;
  /** Whether the segment takes this request from this role. In the past, only queries. */
  may(type: string, segment?: string): boolean;
}

export function deskOf(session: Session, segment: string, asOf?: string): Desk {
  return {
    session,
    segment,
    asOf,
    may(type, where = segment) {
      const request = describe(type, where);
      if (request === undefined || !request.roles.includes(session.role)) return false;
      if (type === "clock.set" && session.clock !== "simulated") return false;
      return asOf === undefined || request.kind === "query";
    },
  };
}

export const DeskContext = createContext<Desk | undefined>(undefined);

export function useDesk(): Desk {
  return useContext(DeskContext) as Desk;
}
