import { Credentials } from "../../persistence/credentials.ts";
import { Engine } from "../engine/engine.ts";
import type { EngineOptions } from "../engine/opening.ts";
import { type Gateway, type GatewayOptions, startGateway } from "./gateway.ts";

export type ServerOptions = EngineOptions & Omit<GatewayOptions, "engine" | "credentials">;

export interface Server extends Gateway {
  readonly credentials: Credentials;
}

/** An engine on a data folder, with the gateway in front of it. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const engine = await Engine.open(options);
  let credentials: Credentials | undefined;
  const closeStores = async (): Promise<void> => {
    await engine.close();
    await credentials?.close();
  };
  try {
    credentials = new Credentials(options.folder);
    const gateway = await startGateway({ ...options, engine, credentials });
    return { url: gateway.url, credentials, close: () => gateway.close().then(closeStores) };
  } catch (error) {
    await closeStores();
    throw error;
  }
}
