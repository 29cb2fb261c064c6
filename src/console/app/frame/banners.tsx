import { moment } from "../format/local.ts";
import { Link } from "../navigation/link.tsx";
import { isConnected } from "../server/live.ts";
import { useStore } from "../store.ts";
import { say } from "../words/say.ts";
import { useDesk } from "./desk.ts";

/** Why the page may not be showing the present. */
export function Banners() {
  const { asOf } = useDesk();
  const connected = useStore(isConnected);
  return (
    <div className="banners">
      {!connected && (
        <p role="alert" className="banner lost">
          {say("connectionLost")}
        </p>
      )}
      {asOf !== undefined && (
        <p role="status" className="banner">
          <strong>{say("showingPast", { at: moment(asOf) })}</strong>
          <Link to={{ page: "compare", params: { earlier: asOf }, asOf: undefined }}>
            {say("compareWithNow")}
          </Link>
          <Link to={{ asOf: undefined }}>{say("backToNow")}</Link>
        </p>
      )}
    </div>
  );
}
