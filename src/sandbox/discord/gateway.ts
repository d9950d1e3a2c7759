import type { Server } from "node:http";
import { GatewayCloseCodes, GatewayOpcodes, type GatewaySendPayload } from "discord.js";
import { type WebSocket, WebSocketServer } from "ws";
import { BOT_USER, type Guild, IDS, newId } from "./guild.js";

const HEARTBEAT_MS = 45_000;
const TRY_AGAIN_LATER = 1013;

/** What the gateway needs of the Discord around it. */
export interface GatewayHost {
  guild: Guild;
  address(): string;
  acceptsToken(token: string): boolean;
  isDown(): boolean;
  changed(): void;
}

/** The WebSocket side: one shard, no compression, and a resume that replays nothing. */
export class Gateway {
  identifies = 0;
  readonly #host: GatewayHost;
  readonly #server: WebSocketServer;
  readonly #sessions = new Set<WebSocket>();
  #sequence = 0;

  constructor(server: Server, host: GatewayHost) {
    this.#host = host;
    this.#server = new WebSocketServer({ server });
    this.#server.on("connection", (socket) => this.#greet(socket));
  }

  get connected(): boolean {
    return this.#sessions.size > 0;
  }

  dispatch(event: string, data: object, sockets: Iterable<WebSocket> = this.#sessions): void {
    const payload = JSON.stringify({ op: GatewayOpcodes.Dispatch, t: event, s: ++this.#sequence, d: data });
    for (const socket of sockets) socket.send(payload);
  }

  dropAll(): void {
    this.#sessions.clear();
    for (const socket of this.#server.clients) socket.terminate();
  }

  #greet(socket: WebSocket): void {
    socket.on("error", () => socket.terminate());
    if (this.#host.isDown()) return socket.close(TRY_AGAIN_LATER);

    socket.on("message", (data: Buffer) => this.#receive(socket, JSON.parse(data.toString()) as GatewaySendPayload));
    socket.on("close", () => {
      this.#sessions.delete(socket);
      this.#host.changed();
    });
    socket.send(JSON.stringify({ op: GatewayOpcodes.Hello, d: { heartbeat_interval: HEARTBEAT_MS } }));
  }

  #receive(socket: WebSocket, payload: GatewaySendPayload): void {
    if (payload.op === GatewayOpcodes.Heartbeat)
      return socket.send(JSON.stringify({ op: GatewayOpcodes.HeartbeatAck }));
    if (payload.op !== GatewayOpcodes.Identify && payload.op !== GatewayOpcodes.Resume) return;
    if (!this.#host.acceptsToken(payload.d.token)) return socket.close(GatewayCloseCodes.AuthenticationFailed);

    if (payload.op === GatewayOpcodes.Resume) {
      this.dispatch("RESUMED", {}, [socket]);
    } else {
      this.identifies++;
      const ready = {
        user: BOT_USER,
        application: { id: IDS.bot, flags: 0 },
        guilds: [{ id: IDS.guild, unavailable: true }],
        session_id: newId(),
        resume_gateway_url: this.#host.address(),
      };
      this.dispatch("READY", ready, [socket]);
      this.dispatch("GUILD_CREATE", this.#host.guild.toJson(), [socket]);
    }
    this.#sessions.add(socket);
    this.#host.changed();
  }
}
