import { useState } from "react";
import { Form } from "../forms/form.tsx";
import { go } from "../navigation/place.ts";
import { Dialog } from "../parts/dialog.tsx";
import { useClock, useNow } from "../server/queries.ts";
import { say } from "../words/say.ts";

export function TimeTravel() {
  const now = useNow();
  const [isOpen, setOpen] = useState(false);
  const [isFuture, setFuture] = useState(false);
  const present = useClock().data?.at;
  function close(): void {
    setOpen(false);
    setFuture(false);
  }
  function travel(asOf: string): void {
    if (present === undefined || asOf > present) setFuture(true);
    else {
      close();
      go({ asOf });
    }
  }
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        {say("timeTravel")}
      </button>
      {isOpen && (
        <Dialog title={say("timeTravel")} onClose={close}>
          <Form
            fields={[{ name: "at", input: "instant" }]}
            initial={{ at: now?.replace(/\.\d+/, "") }}
            within="timeTravel"
            layout="stacked"
            lead={
              isFuture ? (
                <p role="alert" className="problem">
                  {say("notYet")}
                </p>
              ) : (
                <p className="note">{say("timeTravelHelp")}</p>
              )
            }
            onSubmit={({ at }) => travel(at as string)}
          >
            <button type="submit" className="primary">
              {say("show")}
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
