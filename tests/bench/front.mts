// A proxy in front of the site, through which Fieldwork and the baselines both go.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, request, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

/** `stock` reaches the same site with its plugin not loaded. */
export type Way = "plugin" | "stock";

export class Front {
  latency = 0;
  requests = 0;
  peak = 0;
  /** By `performance.now()`. */
  firstWrite: number | undefined;
  private open = 0;
  private readonly server = createServer((asked, reply) => this.pass(asked, reply));

  constructor(
    private readonly port: number,
    readonly password: string,
    private readonly way: Way,
  ) {}

  async start(): Promise<this> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    return this;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  /** A plain REST request by the administrator. */
  async rest<T>(route: string, body?: object): Promise<T> {
    const reply = await fetch(`${this.url}/wp-json/${route}`, {
      headers: {
        authorization: `Basic ${btoa(`admin:${this.password}`)}`,
        "content-type": "application/json",
      },
      ...(body && { method: "POST", body: JSON.stringify(body) }),
    });
    assert.equal(reply.status, 200, route);
    return (await reply.json()) as T;
  }

  private pass(asked: IncomingMessage, reply: ServerResponse): void {
    this.requests++;
    if (asked.method === "POST") this.firstWrite ??= performance.now();
    this.peak = Math.max(this.peak, ++this.open);
    reply.on("close", () => this.open--);
    setTimeout(() => {
      const headers = { ...asked.headers, "x-bench-way": this.way, connection: "close" };
      const onward = request({
        host: "127.0.0.1",
        port: this.port,
        method: asked.method,
        path: asked.url,
        headers,
      });
      onward.on("response", (answer) =>
        answer.pipe(reply.writeHead(answer.statusCode ?? 502, answer.headers)),
      );
      asked.pipe(onward.on("error", () => reply.destroy()));
    }, this.latency);
  }
}
