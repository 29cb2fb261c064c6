import { type FormEvent, useRef } from "react";
import { Link } from "../navigation/link.tsx";
import { go, usePlace } from "../navigation/place.ts";
import { useShortcut } from "../navigation/shortcut.ts";
import { sectionsFor } from "../pages/sections.tsx";
import { say, word } from "../words/say.ts";
import { Clock } from "./clock.tsx";
import { deskOf, useDesk } from "./desk.ts";
import { TimeTravel } from "./time-travel.tsx";

export function TopBar() {
  return (
    <header className="top-bar">
      <Segments />
      <Search />
      <Clock />
      <TimeTravel />
    </header>
  );
}

function Segments() {
  const { session, segment, asOf } = useDesk();
  const { page } = usePlace();
  /** The same page, where the other segment has it and it is not about one entity. */
  const pageIn = (other: string): string =>
    sectionsFor(deskOf(session, other, asOf)).some(({ pages }) =>
      pages.some(({ name, unlisted }) => name === page && !unlisted),
    )
      ? page
      : "today";
  return (
    <nav className="segments" aria-label={word("field", "segment")}>
      {session.segments.map((name) => (
        <Link
          key={name}
          to={{ segment: name, page: pageIn(name) }}
          aria-current={name === segment || undefined}
        >
          {word("value", name)}
        </Link>
      ))}
    </nav>
  );
}

function Search() {
  const box = useRef<HTMLInputElement>(null);
  useShortcut("/", () => box.current?.focus());
  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    go({ page: "find", params: { search: box.current?.value.trim() } });
    event.currentTarget.reset();
  }
  return (
    <search>
      <form onSubmit={submit}>
        <input
          ref={box}
          type="search"
          maxLength={200}
          aria-label={word("page", "find")}
          placeholder={say("findPrompt")}
          aria-keyshortcuts="/"
        />
      </form>
    </search>
  );
}
