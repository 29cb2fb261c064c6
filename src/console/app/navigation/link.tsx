import type { ComponentProps } from "react";
import { addressOf, type Destination } from "./place.ts";

export function Link({ to, ...rest }: { to: Destination } & ComponentProps<"a">) {
  return <a href={addressOf(to)} {...rest} />;
}
