import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useDesk } from "../frame/desk.ts";
import { say } from "../words/say.ts";
import { Problem } from "./problem.tsx";

interface Props<Result> {
  readonly from: UseQueryResult<Result>;
  children(result: Result): ReactNode;
}

/** A reading's result, or else its refusal, or else that it is on its way. */
export function Loaded<Result>({ from, children }: Props<Result>) {
  const { asOf } = useDesk();
  if (from.isError) return <Problem error={from.error} />;
  if (from.isPending)
    return <p className="empty loading">{say(asOf === undefined ? "loading" : "loadingPast")}</p>;
  return children(from.data);
}
