import { connect } from "mqtt";
import type { Credentials } from "./credentials.js";
import type { Settings } from "./settings.js";

export interface Message {
  readonly topic: string;
  readonly payload: string;
  /** The broker had stored it, and sends it because of a new subscription. */
  readonly retained: boolean;
}

export interface LinkEvents {
  opened(): void;
  message(message: Message): void;
  refused(filter: string): void;
  /** Once, also for a link that never opened. */
  closed(cause: string): void;
}

/** One connection to a broker. */
export interface Link {
  retain(topic: string, payload: string): void;
  subscribe(filter: string): void;
  unsubscribe(filter: string): void;
  /** Sends what is pending and says goodbye, so that the will is not published. */
  end(): Promise<void>;
  destroy(): void;
}

export interface Will {
  readonly topic: string;
  readonly payload: string;
}

const KEEPALIVE_S = 30;
const CONNECT_TIMEOUT_MS = 10_000;
/** Longer than any command. */
const MAX_PAYLOAD_BYTES = 256;

export function openLink(settings: Settings, credentials: Credentials, will: Will, events: LinkEvents): Link {
  const { host, port, tls, clientId } = settings;
  const client = connect({
    ...credentials,
    protocol: tls ? "mqtts" : "mqtt",
    host,
    port,
    clientId,
    rejectUnauthorized: tls?.verify !== false,
    will: { ...will, qos: 1, retain: true },
    // With no stored session, no command waits to switch something hours later.
    clean: true,
    keepalive: KEEPALIVE_S,
    connectTimeout: CONNECT_TIMEOUT_MS,
    reconnectPeriod: 0,
    // Under DEBUG it would print the login.
    log: () => {},
  });
  let cause: string | undefined;
  let hasOpened = false;
  client.on("connect", () => {
    hasOpened = true;
    events.opened();
  });
  client.on("message", (topic, payload, { retain }) =>
    // Cut with a mark, so that the start of a long payload never passes for a command.
    events.message({
      topic,
      payload: payload.toString("utf8", 0, MAX_PAYLOAD_BYTES) + (payload.length > MAX_PAYLOAD_BYTES ? "…" : ""),
      retained: retain,
    }),
  );
  client.on("error", (error) => {
    cause ??= explain(error);
    client.end(true);
  });
  client.once("close", () => {
    const hint = hasOpened ? "" : ` unanswered; does that port expect ${tls ? "no " : ""}TLS?`;
    client.end(true);
    events.closed(cause ?? `the connection was closed${hint}`);
  });
  return {
    retain: (topic, payload) => void client.publish(topic, payload, { qos: 1, retain: true }, () => {}),
    subscribe: (filter) =>
      // QoS 0 never delivers twice, which would undo a toggle.
      void client.subscribe(filter, { qos: 0 }, (_error, _granted, packet) => {
        if (packet?.granted.includes(0x80)) events.refused(filter);
      }),
    unsubscribe: (filter) => void client.unsubscribe(filter, () => {}),
    end: () => client.endAsync().catch(() => {}),
    destroy: () => void client.stream.destroy(),
  };
}

function explain({ message, code }: Error & { code?: string | number }): string {
  if (code === 4 || code === 5) return "the broker refused the login; check the user name and the password";
  if (/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(String(code)))
    return `${message}; name the certificate of its authority in mqtt.tls.caFile`;
  // A name with several addresses fails with a code alone.
  return message.trim() || String(code);
}
