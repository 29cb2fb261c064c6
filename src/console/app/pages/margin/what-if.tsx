import { useState } from "react";
import { Form } from "../../forms/form.tsx";
import { useDesk } from "../../frame/desk.ts";
import { Dialog } from "../../parts/dialog.tsx";
import { fieldsOf } from "../../protocol/requests.ts";
import type { Row } from "../../protocol/types.ts";
import { say } from "../../words/say.ts";

const REQUEST = "margin.simulate";

export function WhatIf({ supposed, onChange }: { supposed?: Row; onChange(supposed?: Row): void }) {
  const { segment } = useDesk();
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
            fields={fieldsOf(REQUEST, segment).filter(({ name }) => name !== "member" && name !== "account")}
            initial={supposed ?? { trades: [{}] }}
            within={REQUEST}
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
