import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { App } from "./frame/app.tsx";
import { preferredLanguage } from "./frame/language-switch.tsx";
import { answers } from "./server/answers.ts";
import { checkSession } from "./server/session.ts";
import { language } from "./words/language.ts";
import "./styles/base.css";
import "./styles/frame.css";
import "./styles/parts.css";
import "./styles/forms.css";
import "./styles/pages.css";

language.set(preferredLanguage());
checkSession();

createRoot(document.getElementById("root") as HTMLElement).render(
  <QueryClientProvider client={answers}>
    <App />
  </QueryClientProvider>,
);
