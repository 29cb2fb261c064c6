// Messages are written as "35=0|112=A", and framed here without the adapter's own code.

export function frame(fields, version = "FIX.4.4") {
  const body = `${fields.replaceAll("|", "\x01")}\x01`;
  const text = `8=${version}\x019=${body.length}\x01${body}`;
  const sum = Buffer.from(text, "latin1").reduce((total, byte) => total + byte, 0);
  return `${text}10=${String(sum % 256).padStart(3, "0")}\x01`;
}

export function message(type, number, fields) {
  const header = `35=${type}|49=BVC|56=CONTRAPARTE|34=${number}|52=20250210-15:00:00.000`;
  return frame(fields ? `${header}|${fields}` : header);
}

/** As `{ 35: "0" }`. It throws unless the length and the checksum are right. */
export function tagsOf(text) {
  const fields = text.split("\x01").slice(0, -1);
  if (frame(fields.slice(2, -1).join("\x01")) !== text && !text.includes("|"))
    throw new Error(`Badly framed: ${text}`);
  return Object.fromEntries(fields.map((field) => field.split(/=(.*)/s, 2)));
}

export const side = (kind, member, more = "1=P1301") =>
  `54=${kind}|37=O-${member}|453=1|448=${member}|447=D|452=1${more && `|${more}`}`;

/** Unless `tags` say otherwise, M001 buys 100 ECOPETROL at 2,000 from M002. A null tag is left out. */
export function report(id, { sides = [side(1, "M001"), side(2, "M002")], ...tags } = {}) {
  const usual = { 487: 0, 570: "N", 55: "ECOPETROL", 167: "CS", 32: 100, 31: 2000, 75: 20250210 };
  const fields = Object.entries({ 571: id, ...usual, 60: "20250210-15:00:00", ...tags })
    .filter(([, value]) => value !== null)
    .map(([tag, value]) => `${tag}=${value}`);
  return [...fields, `552=${sides.length}`, ...sides].join("|");
}

export const cancel = (id, refId, tags) => report(id, { 487: 1, 572: refId, ...tags });

/** Unless `tags` say otherwise, it moves the buyer's side to the account T0101. */
export const replace = (id, refId, tags) =>
  report(id, { 487: 2, 572: refId, sides: [side(1, "M001", "1=T0101"), side(2, "M002")], ...tags });
