export const LANGUAGES = ["es", "en"] as const;

export type Language = (typeof LANGUAGES)[number];

export type Wording = Readonly<Record<Language, string>>;

export interface Heading extends Wording {
  readonly isFigure: boolean;
}

const text = (en: string, es: string): Heading => ({ en, es, isFigure: false });
const figure = (en: string, es: string): Heading => ({ en, es, isFigure: true });

/** By the name that the field has in the protocol. */
export const HEADINGS = {
  account: text("Account", "Cuenta"),
  amount: figure("Amount", "Importe"),
  asOf: text("As of", "Corte"),
  asset: text("Asset", "Activo"),
  bought: figure("Bought", "Comprado"),
  cash: figure("Cash", "Efectivo"),
  clearingMember: text("Clearing member", "Miembro liquidador"),
  collateral: figure("Collateral", "Garantía constituida"),
  concept: text("Concept", "Concepto"),
  counted: figure("Counted", "Importe computado"),
  currency: text("Currency", "Moneda"),
  date: text("Date", "Fecha"),
  dueDate: text("Due date", "Fecha de vencimiento"),
  dv01: figure("DV01", "DV01"),
  haircut: figure("Haircut", "Recorte"),
  instruction: text("Instruction", "Instrucción"),
  instrument: text("Instrument", "Instrumento"),
  kind: text("Kind", "Tipo"),
  member: text("Member", "Miembro"),
  npv: figure("NPV", "VPN"),
  operation: text("Operation", "Operación"),
  payment: text("Net payment", "Pago neto"),
  pending: figure("Pending quantity", "Cantidad pendiente"),
  pendingCash: figure("Pending cash", "Efectivo pendiente"),
  price: figure("Price", "Precio"),
  product: text("Product", "Producto"),
  purpose: text("Purpose", "Tipo de garantía"),
  quantity: figure("Quantity", "Cantidad"),
  required: figure("Required", "Exigido"),
  segment: text("Segment", "Segmento"),
  seq: figure("Journal entry", "Asiento del diario"),
  settledNpv: figure("Settled NPV", "VPN liquidado"),
  settlementDate: text("Settlement date", "Fecha de liquidación"),
  shortfall: figure("Shortfall", "Faltante"),
  side: text("Side", "Punta"),
  sold: figure("Sold", "Vendido"),
  state: text("State", "Estado"),
  total: figure("Margin", "Garantía exigida"),
  tradeDate: text("Trade date", "Fecha de negociación"),
  tradeId: text("Trade", "Operación"),
  value: figure("Value", "Valor"),
  valueDate: text("Value date", "Fecha valor"),
  venue: text("Venue", "Sistema de negociación"),
} satisfies Record<string, Heading>;

export type Column = keyof typeof HEADINGS;
