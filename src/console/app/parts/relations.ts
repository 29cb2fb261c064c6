import type { Desk } from "../frame/desk.ts";
import { type Destination, entityPlace } from "../navigation/place.ts";
import type { Row } from "../protocol/types.ts";
import { isKnown } from "../words/say.ts";

/** A field that is named after a machine holds one of its ids. These do too. */
const ALSO: Readonly<Record<string, string>> = {
  clearingMember: "member",
  heldFor: "member",
  transfer: "positionTransfer",
};

/** The page of the entity that a field names, if it names one that the reader has a part in. */
export function placeNamedBy(
  field: string,
  id: string,
  row: Row,
  { may, session }: Desk,
): Destination | undefined {
  const machine = Object.hasOwn(ALSO, field) ? (ALSO[field] as string) : field;
  if (!isKnown("machine", machine)) return undefined;
  if (machine === "session") return entityPlace(machine, `${row.date}/${id}`);
  if (machine === "account")
    return may("accounts.list") && row.member ? entityPlace(machine, `${row.member}/${id}`) : undefined;
  if (machine === "member") {
    const isWithinReach = session.role === "member" ? id === session.party : may("members.list");
    return isWithinReach ? entityPlace(machine, id) : undefined;
  }
  return entityPlace(machine, id);
}
