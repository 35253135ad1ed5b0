export interface MqttTlsConfig {
  /** PEM certificates to trust, in place of the usual authorities. */
  caFile?: string;
  /** With `keyFile`, for a broker that asks for a client certificate. */
  certFile?: string;
  keyFile?: string;
  /** True by default. */
  verify?: boolean;
}

export interface MqttConfig {
  /** `host`, `host:port`, `mqtt://…` or `mqtts://…`. A login in it is moved to `username` and `password` on reading. */
  broker?: string;
  port?: number;
  tls?: boolean | MqttTlsConfig;
  username?: string;
  /** At most one of these three. */
  password?: string;
  passwordFile?: string;
  passwordEnv?: string;
  clientId?: string;
  /** Tells this daemon's own topics from those of others on the broker. */
  name?: string;
  /** Goes before every topic but those of discovery. */
  prefix?: string;
  /** Home Assistant's discovery prefix. True stands for `homeassistant`. */
  discovery?: boolean | string;
  /** True by default. */
  relays?: boolean;
  /** Ids for topics, each with the path of the board that it stands for. */
  boards?: Record<string, string>;
  batteries?: boolean;
  /** Whether a board that appears obeys the retained commands for it. */
  restore?: boolean;
  /** How often boards are read, to notice other programs' changes; 0 is never. */
  pollSeconds?: number;
}
