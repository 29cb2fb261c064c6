import { useDesk } from "../frame/desk.ts";
import { frameOf } from "../protocol/requests.ts";
import type { RequestType, Row } from "../protocol/types.ts";
import { readItems } from "../server/paging.ts";
import { useReading } from "../server/queries.ts";
import { word } from "../words/say.ts";

const MOST_SUGGESTIONS = 500;

interface Source {
  readonly request: RequestType;
  option(row: Row): [value: unknown, label: unknown];
}

const MEMBERS: Source = { request: "members.list", option: ({ member, name }) => [member, name] };

const SOURCES = new Map<string, Source>([
  ["member", MEMBERS],
  ["clearingMember", MEMBERS],
  [
    "session",
    { request: "sessions.list", option: ({ session }) => [session, word("session", String(session))] },
  ],
]);

/** What a field could be, where a list says so. */
export function Suggestions({ id, name }: { id: string; name: string }) {
  const source = SOURCES.get(name);
  return source && <Options id={id} source={source} />;
}

function Options({ id, source }: { id: string; source: Source }) {
  const { segment, asOf, may } = useDesk();
  const frame = frameOf(source.request, segment, {}, asOf);
  const { data } = useReading(
    [frame, MOST_SUGGESTIONS],
    () => readItems(frame, MOST_SUGGESTIONS),
    may(source.request),
  );
  return (
    <datalist id={id}>
      {data?.items.map(source.option).map(([value, label]) => (
        <option key={String(value)} value={String(value)} label={String(label ?? "")} />
      ))}
    </datalist>
  );
}
