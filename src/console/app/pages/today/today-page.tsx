import { useDesk } from "../../frame/desk.ts";
import { Counts } from "./counts.tsx";
import { Limits } from "./limits.tsx";
import { Queue } from "./queue.tsx";
import { Timeline } from "./timeline.tsx";

export function TodayPage() {
  const { may } = useDesk();
  return (
    <>
      <Queue />
      <div className="columns wide-first">
        {may("sessions.list") && <Timeline />}
        <div className="stack">
          {may("limits.list") && <Limits />}
          <Counts />
        </div>
      </div>
    </>
  );
}
