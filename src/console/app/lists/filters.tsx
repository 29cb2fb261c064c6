import type { ReactNode } from "react";
import { Form } from "../forms/form.tsx";
import { go, type Params } from "../navigation/place.ts";
import type { FieldDescription, Row } from "../protocol/types.ts";
import { say } from "../words/say.ts";

/** The fields of a request that the address gives. */
export function filtersIn(params: Params, fields: readonly FieldDescription[]): Row {
  const given = fields.flatMap(({ name, input }) => {
    const text = params[name];
    if (text === undefined) return [];
    return [[name, input === "flag" ? text === "true" : input === "count" ? Number(text) : text]];
  });
  return Object.fromEntries(given);
}

export function isComplete(filters: Row, fields: readonly FieldDescription[]): boolean {
  return fields.every(({ name, optional }) => optional || name in filters);
}

interface Props {
  readonly fields: readonly FieldDescription[];
  readonly values: Row;
  readonly within: string;
  /** Other parameters that the address must keep. */
  readonly keep?: Params;
  readonly children?: ReactNode;
}

/** Puts what is typed into the address. With every filter cleared it says so, or the defaults would return. */
export function Filters({ fields, values, within, keep, children }: Props) {
  function apply(typed: Row): void {
    const entries = Object.entries(typed).map(([name, value]) => [name, String(value)]);
    go({ params: entries.length === 0 ? { all: "true" } : { ...keep, ...Object.fromEntries(entries) } });
  }
  return (
    <div className="toolbar">
      {fields.length > 0 && (
        <Form
          key={JSON.stringify(values)}
          fields={fields}
          initial={values}
          within={within}
          layout="inline"
          onSubmit={apply}
        >
          <button type="submit">{say("show")}</button>
        </Form>
      )}
      <div className="buttons">{children}</div>
    </div>
  );
}
