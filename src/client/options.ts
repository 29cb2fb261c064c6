export interface ConnectOptions {
  /** Such as `ws://127.0.0.1:8470/v1`, or the addresses of a cluster's nodes, to be tried in turn. */
  readonly url: string | readonly string[];
  readonly token: string;
  /** A certificate to trust, in PEM, for a `wss://` server that no public authority has signed. */
  readonly ca?: string;
  /** How long to keep reconnecting after the connection is lost. For ever by default. */
  readonly giveUpAfterMs?: number;
  /**
   * How often to ping. After three silent beats the connection is taken as lost. By default
   * 15 seconds, or one if there is another address to turn to.
   */
  readonly heartbeatMs?: number;
  readonly onStatus?: (status: "connected" | "reconnecting" | "closed") => void;
}

/** The client has ended. A request that it leaves unanswered may or may not have been applied. */
export class ConnectionError extends Error {
  override readonly name = "ConnectionError";
}
