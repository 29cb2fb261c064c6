// Generated from the request declarations by `npm run generate`. Do not edit.

export interface Account {
  readonly member: string;
  readonly account: string;
  readonly clearingMember: string;
  readonly kind: "own" | "client" | "omnibus" | "gross" | "daily" | "residual";
  readonly state: "active" | "suspended" | "closed";
  readonly holder?: Holder;
  /** The only products that it registers. */
  readonly products?: ReadonlyArray<string>;
}

export interface AccountMargin {
  readonly member: string;
  readonly account: string;
  readonly clearingMember: string;
  readonly total: string;
}

export interface Alert {
  readonly alert: string;
  readonly kind: string;
  readonly subject: string;
  readonly message: string;
  readonly raisedAt: string;
}

export interface AssetBalance {
  readonly asset: string;
  readonly members: string;
  readonly house: string;
  readonly total: string;
}

export interface BlockStep {
  /** 1 is due today or on the next business day, 2 after that, and 3 is late. */
  readonly block: number;
  readonly bought: string;
  readonly sold: string;
  /** The shares that count, by the account's basis. */
  readonly atRisk: string;
  /** `atRisk` × price × fluctuation. */
  readonly margin: string;
  /** For blocks 2 and 3 offsetting each other. */
  readonly discount: string;
}

export interface ClearingRecord {
  readonly record: string;
  /** The rulebook's letter; `trade` and `instruction` open one of those. */
  readonly recordType: "trade" | "D" | "T" | "X" | "N" | "instruction" | "B";
  readonly seq: number;
  readonly at: string;
  readonly member: string;
  readonly account: string;
  readonly clearingMember: string;
  readonly instrument: string;
  /** What it adds to the account's position. */
  readonly quantity: string;
  /** What it adds to the cash that the account is to receive. */
  readonly cash: string;
  readonly price?: string;
  readonly venue?: string;
  readonly tradeId?: string;
  readonly tradeDate?: string;
  readonly operation?: string;
  readonly instruction?: string;
  /** The account at the other end of a move. */
  readonly counterpart?: string;
}

export interface Close {
  readonly instrument: string;
  readonly date: string;
  readonly price: string;
  readonly volatility?: string;
  readonly tradedValue?: string;
  /** No close came for that day, so the price before it was carried. */
  readonly carried?: boolean;
  /** It was loaded before its day. */
  readonly early?: boolean;
}

export interface Fixing {
  /** `TRM`, `UVR`, `SMMLV`, `USURY`, `IBR_ON`, `IBR_1M`… */
  readonly index: string;
  readonly date: string;
  /** Rates are fractions. */
  readonly value: string;
}

export interface Holder {
  readonly docType: string;
  readonly docNumber: string;
  readonly checkDigit?: string;
  readonly name: string;
}

export interface HouseAccount {
  readonly account: string;
  readonly asset: string;
  readonly balance: string;
}

export interface Instruction {
  readonly instruction: string;
  readonly member: string;
  readonly account: string;
  readonly clearingMember: string;
  readonly instrument: string;
  readonly tradeDate: string;
  readonly settlementDate: string;
  readonly kind: "deliverVsPayment" | "receiveVsPayment" | "deliverWithPayment" | "receiveWithPayment" | "deliverFree" | "receiveFree" | "payOnly" | "collectOnly" | "nil";
  readonly quantity: string;
  readonly cash: string;
  readonly state: "pending" | "late" | "settled";
  /** Securities not yet moved, unsigned. */
  readonly pending: string;
  /** Cash not yet moved, unsigned. */
  readonly pendingCash: string;
}

export interface Lot {
  readonly side: "buyer" | "seller";
  readonly member: string;
  readonly account: string;
  readonly clearingMember: string;
  /** Unsigned, like `cash`. */
  readonly quantity: string;
  readonly cash: string;
  readonly instruction?: string;
  readonly settled?: boolean;
}

export interface Member {
  readonly member: string;
  readonly kind: "general" | "individual" | "nonClearing";
  readonly state: "active" | "suspended" | "closed";
  /** Who answers for its accounts by default: itself, if it clears. */
  readonly clearingMember: string;
  /** Every general member that clears for it. */
  readonly agreements: ReadonlyArray<string>;
  readonly name?: string;
  /** Pesos. Clearing members need one; the others have none. */
  readonly intradayLimit?: string;
}

export interface ParameterValues {
  readonly name: string;
  readonly key: string;
  /** The value in force today. */
  readonly current?: Setting;
  readonly values: ReadonlyArray<Setting>;
}

export interface Party {
  readonly member: string;
  /** Without one, the side goes to the member's daily account. */
  readonly account?: string;
}

export interface Position {
  readonly member: string;
  readonly account: string;
  readonly clearingMember: string;
  readonly instrument: string;
  /** Bought less sold. */
  readonly quantity: string;
  /** In a gross account (1.4.1.6). */
  readonly bought?: string;
  readonly sold?: string;
}

export interface Session {
  readonly session: string;
  readonly date: string;
  readonly opensAt: string;
  readonly closesAt: string;
  readonly state: "scheduled" | "open" | "closed";
  readonly article: string;
}

export interface Setting {
  readonly value: string;
  /** The article that prints it, `project default`, or `operator`. */
  readonly source: string;
  readonly from?: string;
}

export interface ShareCreditStep {
  readonly first: string;
  readonly second: string;
  readonly spreads: string;
  readonly firstUsed: string;
  readonly secondUsed: string;
  readonly credit: string;
  /** `credit` × the margin on the shares used. */
  readonly discount: string;
}

export interface ShareStep {
  readonly instrument: string;
  readonly price: string;
  readonly fluctuation: Setting;
  readonly blockCredit: Setting;
  readonly blocks: ReadonlyArray<BlockStep>;
  /** The position at its trade prices. */
  readonly tradeValue: string;
  readonly marketValue: string;
  /** `tradeValue` − `marketValue`: a loss adds to the margin. */
  readonly adjustment: string;
  /** The blocks' margins, less their discounts, plus the adjustment. */
  readonly total: string;
}

export interface Trade {
  /** Its name in pushes. */
  readonly operation: string;
  readonly venue: string;
  readonly tradeId: string;
  readonly tradeDate: string;
  readonly state: "received" | "accepted" | "netted" | "settled" | "annulled";
  readonly product: string;
  readonly instrument: string;
  readonly quantity: string;
  readonly price: string;
  /** The day on which it settles, or on which its contract last trades. */
  readonly dueDate: string;
  readonly corrects?: string;
  /** The journal entry that first answered for it. */
  readonly seq: number;
  /** Where each side is now. A member sees only its own: its counterparty is the house. */
  readonly lots: ReadonlyArray<Lot>;
}

export type Exchange =
  | {
      readonly request: {
        /** Starts or advances the simulated clock. It is answered once every session event on the way has fired. */
        readonly type: "clock.set";
        readonly at: string;
      };
      readonly result: {
        readonly at: string;
      };
    }
  | {
      readonly request: {
        /** The house's time. */
        readonly type: "clock.get";
      };
      readonly result: {
        readonly clock: "wall" | "simulated";
        /** Absent until a simulated clock is set. */
        readonly at?: string;
      };
    }
  | {
      readonly request: {
        /** Sets or corrects an index's value for a date. */
        readonly type: "fixing.set";
        /** `TRM`, `UVR`, `SMMLV`, `USURY`, `IBR_ON`, `IBR_1M`… */
        readonly index: string;
        readonly date: string;
        /** Rates are fractions. */
        readonly value: string;
      };
      readonly result: Record<never, never>;
    }
  | {
      readonly request: {
        /** An index's values, newest first. */
        readonly type: "fixings.list";
        readonly index: string;
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<Fixing>;
        readonly next?: string;
      };
    }
  | {
      readonly request: {
        /** Closes a future business day. What was due on it settles on the next one. */
        readonly type: "calendar.close";
        readonly date: string;
        /** Colombia's by default, or the Federal Reserve's. */
        readonly calendar?: "COP" | "USD";
        readonly reason?: string;
      };
      readonly result: Record<never, never>;
    }
  | {
      readonly request: {
        /** Whether a date is a business day, and the next one after it. */
        readonly type: "calendar.get";
        readonly date: string;
        /** Colombia's by default, or the Federal Reserve's. */
        readonly calendar?: "COP" | "USD";
      };
      readonly result: {
        readonly businessDay: boolean;
        readonly next: string;
      };
    }
  | {
      readonly request: {
        /** Admits a member to the segment, and opens its own, daily (`D0001`) and residual (`R0001`) accounts. */
        readonly type: "member.admit";
        readonly segment: "equities";
        readonly member: string;
        readonly kind: "general" | "individual" | "nonClearing";
        /** The general member that clears for a non-clearing one. */
        readonly clearingMember?: string;
        readonly name?: string;
        /** Pesos. Clearing members need one; the others have none. */
        readonly intradayLimit?: string;
      };
      readonly result: Member;
    }
  | {
      readonly request: {
        /** Changes the terms that are given, and keeps the others. */
        readonly type: "member.amend";
        readonly segment: "equities";
        readonly member: string;
        readonly name?: string;
        /** Pesos. Clearing members need one; the others have none. */
        readonly intradayLimit?: string;
      };
      readonly result: Member;
    }
  | {
      readonly request: {
        /** Stops new business for a member and for those that it clears. What is open still settles. */
        readonly type: "member.suspend";
        readonly segment: "equities";
        readonly member: string;
        readonly reason?: string;
      };
      readonly result: Member;
    }
  | {
      readonly request: {
        /** Lifts a member's suspension. */
        readonly type: "member.reinstate";
        readonly segment: "equities";
        readonly member: string;
        readonly reason?: string;
      };
      readonly result: Member;
    }
  | {
      readonly request: {
        /** Closes a member and its accounts, once they hold nothing and it clears for nobody. */
        readonly type: "member.close";
        readonly segment: "equities";
        readonly member: string;
        readonly reason?: string;
      };
      readonly result: Member;
    }
  | {
      readonly request: {
        /** The segment's members. */
        readonly type: "members.list";
        readonly segment: "equities";
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<Member>;
        readonly next?: string;
      };
    }
  | {
      readonly request: {
        /** Opens a final account (1.4.1.2). Own accounts, and a first account with another clearing member, need an operator (1.4.1.5). */
        readonly type: "account.open";
        readonly segment: "equities";
        readonly member: string;
        readonly account: string;
        readonly kind: "own" | "client" | "omnibus" | "gross";
        /** Needed unless the account is the member's own. */
        readonly holder?: Holder;
        /** The member's by default. */
        readonly clearingMember?: string;
      };
      readonly result: Account;
    }
  | {
      readonly request: {
        /** Stops new trades in an account. What it holds still settles. */
        readonly type: "account.suspend";
        readonly segment: "equities";
        readonly member: string;
        readonly account: string;
        readonly reason?: string;
      };
      readonly result: Account;
    }
  | {
      readonly request: {
        /** Lifts an account's suspension. */
        readonly type: "account.reinstate";
        readonly segment: "equities";
        readonly member: string;
        readonly account: string;
        readonly reason?: string;
      };
      readonly result: Account;
    }
  | {
      readonly request: {
        /** Closes a final account that holds nothing. */
        readonly type: "account.close";
        readonly segment: "equities";
        readonly member: string;
        readonly account: string;
        readonly reason?: string;
      };
      readonly result: Account;
    }
  | {
      readonly request: {
        /** Accounts, closed ones included. */
        readonly type: "accounts.list";
        readonly segment: "equities";
        readonly member?: string;
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<Account>;
        readonly next?: string;
      };
    }
  | {
      readonly request: {
        /** Stops new trades in an instrument. Those already accepted still settle. */
        readonly type: "instrument.suspend";
        readonly segment: "equities";
        readonly instrument: string;
        readonly reason?: string;
      };
      readonly result: Record<never, never>;
    }
  | {
      readonly request: {
        /** Lifts a suspension made by `instrument.suspend`. Those that the rulebook prints are the `eligibility` parameter. */
        readonly type: "instrument.resume";
        readonly segment: "equities";
        readonly instrument: string;
      };
      readonly result: Record<never, never>;
    }
  | {
      readonly request: {
        /** Sets an instrument's last price or its close. Margin follows the latest of them. */
        readonly type: "price.set";
        readonly segment: "equities";
        readonly instrument: string;
        readonly kind: "last" | "close";
        readonly price: string;
        /** An option's, as a fraction. It stands until another is given. */
        readonly volatility?: string;
        /** A close's day; today by default. A later day's close waits until that day closes. */
        readonly date?: string;
        /** With a close, the pesos traded that day. */
        readonly tradedValue?: string;
      };
      readonly result: Record<never, never>;
    }
  | {
      readonly request: {
        /** The price that margin uses now, and where it comes from. */
        readonly type: "price.get";
        readonly segment: "equities";
        readonly instrument: string;
      };
      readonly result: {
        readonly price: string;
        readonly volatility?: string;
        /** When the price was set, if it is a last price. */
        readonly lastAt?: string;
        readonly close?: Close;
      };
    }
  | {
      readonly request: {
        /** An instrument's closes, newest first. */
        readonly type: "closes.list";
        readonly segment: "equities";
        readonly instrument: string;
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<Close>;
        readonly next?: string;
      };
    }
  | {
      readonly request: {
        /** Accepts a trade: the house becomes the counterparty to each side, and margins both. The same trade under a new `id` gets its first `seq` and result. */
        readonly type: "trade.submit";
        readonly segment: "equities";
        readonly venue: string;
        readonly tradeId: string;
        /** For a venue that renumbers daily: part of the trade's name, wherever it is named. */
        readonly tradeDate?: string;
        readonly product: "spot";
        readonly instrument: string;
        readonly quantity: string;
        readonly price: string;
        readonly buyer: Party;
        readonly seller: Party;
        /** The `tradeId` of the annulled trade that this one replaces (4.2.3.5). */
        readonly corrects?: string;
      };
      readonly result: {
        readonly state: "accepted";
      };
    }
  | {
      readonly request: {
        /** Undoes a trade with opposite records (X), wherever its lots are now. */
        readonly type: "trade.annul";
        readonly segment: "equities";
        readonly venue: string;
        readonly tradeId: string;
        /** For a venue that renumbers daily: part of the trade's name, wherever it is named. */
        readonly tradeDate?: string;
        readonly reason?: string;
      };
      readonly result: Trade;
    }
  | {
      readonly request: {
        /** Moves all or part of a side from the daily account to a final one (D). In equities it is the venue's complementation. */
        readonly type: "trade.allocate";
        readonly segment: "equities";
        readonly venue: string;
        readonly tradeId: string;
        /** For a venue that renumbers daily: part of the trade's name, wherever it is named. */
        readonly tradeDate?: string;
        readonly side: "buyer" | "seller";
        /** Whose accounts, if several members hold the side. */
        readonly member?: string;
        /** The final account that receives it. */
        readonly account: string;
        readonly quantity: string;
      };
      readonly result: Trade;
    }
  | {
      readonly request: {
        /** Moves all or part of a side between two accounts of one member (T). In equities it is the venue's correction of the complementation. */
        readonly type: "trade.transfer";
        readonly segment: "equities";
        readonly venue: string;
        readonly tradeId: string;
        /** For a venue that renumbers daily: part of the trade's name, wherever it is named. */
        readonly tradeDate?: string;
        readonly side: "buyer" | "seller";
        /** Whose accounts, if several members hold the side. */
        readonly member?: string;
        /** The final account that receives it. */
        readonly account: string;
        readonly quantity: string;
        /** The account that holds it now. */
        readonly from: string;
      };
      readonly result: Trade;
    }
  | {
      readonly request: {
        /** One trade. */
        readonly type: "trade.get";
        readonly segment: "equities";
        readonly venue: string;
        readonly tradeId: string;
        /** For a venue that renumbers daily: part of the trade's name, wherever it is named. */
        readonly tradeDate?: string;
      };
      readonly result: Trade;
    }
  | {
      readonly request: {
        /** Trades, by trade date and then by name. */
        readonly type: "trades.list";
        readonly segment: "equities";
        readonly tradeDate?: string;
        readonly venue?: string;
        readonly member?: string;
        readonly instrument?: string;
        readonly state?: "received" | "accepted" | "netted" | "settled" | "annulled";
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<Trade>;
        readonly next?: string;
      };
    }
  | {
      readonly request: {
        /** The records behind positions. With a trade, `B` and `instruction` give those of the instructions that took it over; with an instruction, `N` gives the trades in it. */
        readonly type: "records.list";
        readonly segment: "equities";
        readonly venue?: string;
        readonly tradeId?: string;
        /** For a venue that renumbers daily: part of the trade's name, wherever it is named. */
        readonly tradeDate?: string;
        readonly recordType?: "trade" | "D" | "T" | "X" | "N" | "instruction" | "B";
        readonly instruction?: string;
        readonly member?: string;
        readonly account?: string;
        /** The day on which they were written. */
        readonly date?: string;
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<ClearingRecord>;
        readonly next?: string;
      };
    }
  | {
      readonly request: {
        /** Open positions by account and instrument. One that nets to zero is listed only in a gross account. */
        readonly type: "positions.list";
        readonly segment: "equities";
        readonly member?: string;
        readonly account?: string;
        readonly instrument?: string;
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<Position>;
        readonly next?: string;
      };
    }
  | {
      readonly request: {
        /** What an account must post, at the latest prices, with every step that led to it. */
        readonly type: "margin.get";
        readonly segment: "equities";
        readonly member: string;
        readonly account: string;
      };
      readonly result: {
        readonly member: string;
        readonly account: string;
        readonly clearingMember: string;
        readonly total: string;
        readonly article: string;
        /** How purchases and sales count against each other (1.4.1.11). */
        readonly basis: "net" | "larger" | "gross";
        readonly instruments: ReadonlyArray<ShareStep>;
        readonly credits: ReadonlyArray<ShareCreditStep>;
        /** The instruments' totals less the credits. `total` is this, at least zero, rounded once. */
        readonly sum: string;
      };
    }
  | {
      readonly request: {
        /** The accounts that must post margin, and how much. */
        readonly type: "margins.list";
        readonly segment: "equities";
        readonly member?: string;
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<AccountMargin>;
        readonly next?: string;
      };
    }
  | {
      readonly request: {
        /** Shows that the house is flat: in each asset, what members are to receive and the house's own accounts sum to zero. */
        readonly type: "balance.get";
        readonly segment: "equities";
      };
      readonly result: {
        readonly flat: boolean;
        readonly assets: ReadonlyArray<AssetBalance>;
        readonly houseAccounts: ReadonlyArray<HouseAccount>;
      };
    }
  | {
      readonly request: {
        /** Moves the end of one of today's sessions, and postpones those that wait for it (4.7.1.2). */
        readonly type: "session.extend";
        readonly segment: "equities";
        readonly session: string;
        /** Bogotá time. */
        readonly until: string;
        readonly reason?: string;
      };
      readonly result: Session;
    }
  | {
      readonly request: {
        /** A day's sessions and where each stands. Future days are not scheduled yet. */
        readonly type: "sessions.list";
        readonly segment: "equities";
        /** Today by default. */
        readonly date?: string;
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<Session>;
        readonly next?: string;
      };
    }
  | {
      readonly request: {
        /** Changes a value of the rulebook's tables from a date on. The [parameters](parameters.md) page lists them. */
        readonly type: "parameter.set";
        readonly segment: "equities";
        readonly name: string;
        /** Without one, the value serves every key that has none of its own. */
        readonly key?: string;
        readonly value: string;
        /** Today by default. */
        readonly from?: string;
      };
      readonly result: Record<never, never>;
    }
  | {
      readonly request: {
        /** The rulebook's tables as this segment holds them. */
        readonly type: "parameters.list";
        readonly segment: "equities";
        readonly name?: string;
        readonly key?: string;
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<ParameterValues>;
        readonly next?: string;
      };
    }
  | {
      readonly request: {
        /** What needs an operator. An alert clears by itself when its cause is mended. */
        readonly type: "alerts.list";
        readonly segment: "equities";
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<Alert>;
        readonly next?: string;
      };
    }
  | {
      readonly request: {
        /** Takes an alert off the list. The journal keeps it. */
        readonly type: "alert.dismiss";
        readonly segment: "equities";
        readonly alert: string;
      };
      readonly result: Record<never, never>;
    }
  | {
      readonly request: {
        /** Reports what the depository has moved (B). It has already happened, so it is taken at any hour and in any order. */
        readonly type: "instruction.confirm";
        readonly segment: "equities";
        readonly instruction: string;
        /** Both by default. */
        readonly leg?: "securities" | "cash";
        /** Securities moved now, unsigned. All that are pending by default. */
        readonly quantity?: string;
        /** Cash moved now, unsigned. All that is pending by default. */
        readonly amount?: string;
        /** The depository's. A repeat counts once. */
        readonly reference?: string;
      };
      readonly result: Instruction;
    }
  | {
      readonly request: {
        /** Settlement instructions, by settlement date. */
        readonly type: "instructions.list";
        readonly segment: "equities";
        readonly settlementDate?: string;
        readonly member?: string;
        readonly state?: "pending" | "late" | "settled";
        readonly limit?: number;
        readonly cursor?: string;
      };
      readonly result: {
        readonly items: ReadonlyArray<Instruction>;
        readonly next?: string;
      };
    };
