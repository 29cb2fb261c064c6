import { Component, type ReactNode, useEffect, useRef } from "react";
import { Link } from "../navigation/link.tsx";
import { usePlace } from "../navigation/place.ts";
import { sectionsFor } from "../pages/sections.tsx";
import { Loaded } from "../parts/loaded.tsx";
import { Problem } from "../parts/problem.tsx";
import { useClock } from "../server/queries.ts";
import { say, word } from "../words/say.ts";
import { useDesk } from "./desk.ts";

export function CurrentPage() {
  const desk = useDesk();
  const { page: name, params } = usePlace();
  const clock = useClock();
  const top = useRef<HTMLDivElement>(null);
  const section = sectionsFor(desk).find(({ pages }) => pages.some((page) => page.name === name));
  const page = section?.pages.find((candidate) => candidate.name === name);
  const tabs = section?.pages.filter(({ unlisted }) => !unlisted) ?? [];
  const title = `${word("page", name)} · ${word("value", desk.segment)} · contraparte`;

  useEffect(() => {
    document.title = title;
  }, [title]);
  // The link that led here may be gone, and the focus with it.
  useEffect(() => {
    top.current?.parentElement?.scrollTo(0, 0);
    if (document.activeElement === document.body) top.current?.parentElement?.focus();
  }, []);

  return (
    <div ref={top} className="page">
      {!page?.unlisted && <h1 className="unseen">{word("page", name)}</h1>}
      {tabs.length > 1 && (
        <nav className="tabs" aria-label={word("page", section?.name ?? "")}>
          {tabs.map((tab) => (
            <Link key={tab.name} to={{ page: tab.name }} aria-current={tab === page ? "page" : undefined}>
              {word("page", tab.name)}
            </Link>
          ))}
        </nav>
      )}
      <Boundary resetBy={params}>
        {/* A page's filters start from today, so it waits to know the date. */}
        <Loaded from={clock}>
          {() =>
            page?.render() ?? (
              <p className="empty">{say(desk.asOf === undefined ? "noSuchPage" : "notInThePast")}</p>
            )
          }
        </Loaded>
      </Boundary>
    </div>
  );
}

interface BoundaryProps {
  readonly resetBy: unknown;
  readonly children: ReactNode;
}

/** A page that fails leaves the rest of the console standing. */
class Boundary extends Component<BoundaryProps, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error };
  }

  override componentDidUpdate({ resetBy }: BoundaryProps) {
    if (resetBy !== this.props.resetBy && this.state.error !== undefined) this.setState({ error: undefined });
  }

  override render() {
    return this.state.error === undefined ? this.props.children : <Problem error={this.state.error} />;
  }
}
