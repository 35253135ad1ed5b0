// Messages name the key and never its value, in case that is the password itself.
import { readFileSync, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { decodeText, LIMITS, type MqttConfig } from "@hidkit/config";

export interface Credentials {
  readonly username?: string;
  /** Bytes, since the library prints text when DEBUG is set. */
  readonly password?: Buffer;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

/** Called for each attempt to connect, so that a new password or certificate needs no restart. */
export function readCredentials(config: MqttConfig, env: NodeJS.ProcessEnv = process.env): Credentials {
  const password = readPassword(config, env);
  const tls = typeof config.tls === "object" ? config.tls : {};
  return {
    // MQTT allows no password without a name.
    username: config.username ?? (password === undefined ? undefined : ""),
    password: password === undefined ? undefined : Buffer.from(password),
    ca: readPem("tls.caFile", tls.caFile),
    cert: readPem("tls.certFile", tls.certFile),
    key: readPem("tls.keyFile", tls.keyFile),
  };
}

function readPassword({ password, passwordFile, passwordEnv }: MqttConfig, env: NodeJS.ProcessEnv): string | undefined {
  if (passwordEnv !== undefined) return env[passwordEnv] || fail("the variable that mqtt.passwordEnv names is not set");
  if (passwordFile === undefined) return password;
  return read("passwordFile", passwordFile).split(/[\r\n]/)[0] || fail("the first line of mqtt.passwordFile is empty");
}

function readPem(key: string, path: string | undefined): string | undefined {
  const text = path === undefined ? undefined : read(key, path);
  return text === undefined || text.includes("-----BEGIN ") ? text : fail(`mqtt.${key} is not in PEM format`);
}

function read(key: string, path: string): string {
  try {
    const stats = statSync(path);
    if (stats.isFile() && stats.size <= LIMITS.fileBytes) return decodeText(readFileSync(path));
  } catch (error) {
    const { errno = 0, code } = error as NodeJS.ErrnoException;
    fail(`cannot read mqtt.${key}: ${getSystemErrorMap().get(errno)?.[1] ?? code}`);
  }
  return fail(`mqtt.${key} is not a file of at most ${LIMITS.fileBytes} bytes`);
}

function fail(message: string): never {
  throw new Error(message);
}
