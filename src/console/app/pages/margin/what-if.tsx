import { useState } from "react";
import { Form } from "../../forms/form.tsx";
import { useDesk } from "../../frame/desk.ts";
import { Dialog } from "../../parts/dialog.tsx";
import { fieldsOf } from "../../protocol/requests.ts";
import type { Row } from "../../protocol/types.ts";
import { say } from "../../words/say.ts";

/** A swap has terms of its own, and so a request of its own. */
export function useWhatIfRequest(): "swap.simulate" | "margin.simulate" {
  return useDesk().may("swap.simulate") ? "swap.simulate" : "margin.simulate";
}

export function WhatIf({ supposed, onChange }: { supposed?: Row; onChange(supposed?: Row): void }) {
  const { segment } = useDesk();
  const request = useWhatIfRequest();
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        {say("whatIf")}
      </button>
      {supposed && (
        <button type="button" onClick={() => onChange(undefined)}>
          {say("dropWhatIf")}
        </button>
      )}
      {isOpen && (
        <Dialog title={say("whatIf")} onClose={close}>
          <Form
            fields={fieldsOf(request, segment).filter(({ name }) => name !== "member" && name !== "account")}
            initial={supposed ?? (request === "margin.simulate" ? { trades: [{}] } : {})}
            within={request}
            layout="stacked"
            lead={<p className="note">{say("whatIfHelp")}</p>}
            onSubmit={(values) => {
              close();
              onChange(values);
            }}
          >
            <button type="submit" className="primary">
              {say("calculate")}
            </button>
            <button type="button" onClick={close}>
              {say("cancel")}
            </button>
          </Form>
        </Dialog>
      )}
    </>
  );
}
