// RFC 3339. Dates are common in payloads, so they are read by character code.

const MONTHS =
  "January February March April May June July August September October November December";

const enum Code {
  Hyphen = 45,
  Dot = 46,
  Colon = 58,
}

/** The number that two ASCII digits spell, or a negative one. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -1;
}

function dateAtStart(text: string): boolean | string {
  const century = twoDigits(text, 0);
  const year = twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  if (
    (century | year | month | day) < 0 ||
    text.charCodeAt(4) !== Code.Hyphen ||
    text.charCodeAt(7) !== Code.Hyphen
  ) {
    return "a date is written YYYY-MM-DD";
  }
  if (month < 1 || month > 12) return `there is no month ${month}`;
  const leap = (year === 0 ? century : year) % 4 === 0;
  const days = month === 2 ? (leap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  if (day >= 1 && day <= days) return true;
  const inYear = day === 29 ? ` ${text.slice(0, 4)}` : "";
  return `day ${day} does not exist in ${MONTHS.split(" ")[month - 1]}${inYear}`;
}

/** The minutes by which the offset at the end of `text` is ahead of UTC, or `NaN`. */
function offsetAt(text: string, at: number): number {
  const sign = text[at];
  if (sign === "Z" || sign === "z") return at + 1 === text.length ? 0 : Number.NaN;
  if (
    (sign !== "+" && sign !== "-") ||
    at + 6 !== text.length ||
    text.charCodeAt(at + 3) !== Code.Colon
  )
    return Number.NaN;
  const hours = twoDigits(text, at + 1);
  const minutes = twoDigits(text, at + 4);
  if ((hours | minutes) < 0 || hours > 23 || minutes > 59) return Number.NaN;
  return (sign === "+" ? 1 : -1) * (hours * 60 + minutes);
}

function timeAt(text: string, start: number): boolean | string {
  const hour = twoDigits(text, start);
  const minute = twoDigits(text, start + 3);
  const second = twoDigits(text, start + 6);
  if (
    (hour | minute | second) < 0 ||
    text.charCodeAt(start + 2) !== Code.Colon ||
    text.charCodeAt(start + 5) !== Code.Colon
  ) {
    return "a time is written HH:MM:SS";
  }
  if (hour > 23) return `there is no hour ${hour}`;
  if (minute > 59) return `there is no minute ${minute}`;
  if (second > 60) return `there is no second ${second}`;
  let at = start + 8;
  if (text.charCodeAt(at) === Code.Dot) {
    do at++;
    while (at < text.length && (text.charCodeAt(at) ^ 48) <= 9);
    if (at === start + 9) return "digits must follow the decimal point";
  }
  const offset = offsetAt(text, at);
  if (Number.isNaN(offset)) return "it must end in Z or an offset such as +02:00";
  const lastMinute = (hour * 60 + minute - offset + 1441) % 1440 === 0;
  return second < 60 || lastMinute || "a leap second comes only at 23:59 UTC";
}

export function isDate(text: string): boolean | string {
  return text.length === 10 ? dateAtStart(text) : "a date is written YYYY-MM-DD";
}

export function isTime(text: string): boolean | string {
  return timeAt(text, 0);
}

export function isDateTime(text: string): boolean | string {
  const date = dateAtStart(text);
  if (date !== true) return date;
  return text[10] === "T" || text[10] === "t"
    ? timeAt(text, 11)
    : 'a "T" and a time must follow the date';
}

/** As `ajv-formats` means it: the offset may lack its colon or its minutes, or be left out. */
export function isIsoTime(text: string): boolean {
  const match = /^([\d:.]+)(?:z|([+-]\d\d)(?::?(\d\d))?)?$/i.exec(text);
  return match !== null && isTime(`${match[1]}${match[2] ?? "+00"}:${match[3] ?? "00"}`) === true;
}

export function isIsoDateTime(text: string): boolean {
  return dateAtStart(text) === true && /^[t\s]$/i.test(text[10] ?? "") && isIsoTime(text.slice(11));
}

// Appendix A: units come in order, and none between the first and the last is left out.
const DURATION =
  /^P(?:\d+W|(?=.)(?:\d+D|\d+M(?:\d+D)?|\d+Y(?:\d+M(?:\d+D)?)?)?(?:T(?:\d+S|\d+M(?:\d+S)?|\d+H(?:\d+M(?:\d+S)?)?))?)$/;

export function isDuration(text: string): boolean {
  return DURATION.test(text);
}

export function isPeriod(text: string): boolean | string {
  const [start = "", end, more] = text.split("/", 3);
  if (end === undefined || more !== undefined) return 'a period is two parts joined by "/"';
  if (isDuration(start))
    return isDuration(end) ? "one of its parts must be a date-time" : isDateTime(end);
  const first = isDateTime(start);
  return first === true ? isDuration(end) || isDateTime(end) : first;
}
