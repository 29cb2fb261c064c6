import { ActionButton } from "../forms/action.tsx";
import { Link } from "../navigation/link.tsx";
import { usePlace } from "../navigation/place.ts";
import { sectionsFor } from "../pages/sections.tsx";
import { Problem } from "../parts/problem.tsx";
import { signOut } from "../server/session.ts";
import { say, word } from "../words/say.ts";
import { useDesk } from "./desk.ts";
import { LanguageSwitch } from "./language-switch.tsx";
import { announce } from "./notices.tsx";

export function Sidebar() {
  const desk = useDesk();
  const { page } = usePlace();
  const { principal, role, party } = desk.session;
  const leave = () => signOut().catch((error) => announce(say("signOut"), <Problem error={error} />));
  return (
    <aside className="sidebar">
      <div className="brand">contraparte</div>
      <nav aria-label={say("sections")}>
        {sectionsFor(desk).map(({ name, pages }) => (
          <Link
            key={name}
            to={{ page: pages[0]?.name }}
            aria-current={pages.some((one) => one.name === page) ? "page" : undefined}
          >
            {word("page", name)}
          </Link>
        ))}
      </nav>
      <footer>
        <p>
          <strong>{principal}</strong>
          {word("value", role)} {party}
        </p>
        <LanguageSwitch />
        <ActionButton request="password.change" />
        <button type="button" onClick={leave}>
          {say("signOut")}
        </button>
      </footer>
    </aside>
  );
}
