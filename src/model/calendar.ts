import dayjs, { type Dayjs } from "dayjs";
import utcPlugin from "dayjs/plugin/utc.js";

dayjs.extend(utcPlugin);

/** A moment, in epoch seconds, on the calendar. It is always UTC, so that nothing depends on the host's time zone. */
export function inUtc(at: number): Dayjs {
  return dayjs.utc(at * 1000);
}
