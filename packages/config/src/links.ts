// Which devices go along when another changes computer.
import { type MatchedDevice, matchesDevice } from "./match.js";
import { merge } from "./merge.js";
import { type Config, type Scheme, toList } from "./native/types.js";
import { type Situation, schemesInForce } from "./resolve.js";

const DEFAULT_CATCH_UP_SECONDS = 30;

export interface Followers<T> {
  /** Also those that follow a follower. */
  readonly followers: T[];
  /** The matchers, as JSON, of followers that the config names and that are not among the candidates. */
  readonly absent: string[];
}

function names(hosts: Scheme["hosts"], leader: MatchedDevice): boolean {
  const follow = typeof hosts === "object" ? hosts.follow : undefined;
  return follow !== undefined && follow !== "unset" && matchesDevice({ device: follow }, leader);
}

const linkOf = (config: Config, situation: Situation) => merge(schemesInForce(config, situation).schemes).hosts;

/** Whether any scheme follows this device, under any focus or layer. */
export function isFollowed(config: Config, device: MatchedDevice): boolean {
  return config.schemes.some(({ hosts }) => names(hosts, device));
}

/** For how long after its leader has gone a device that wakes is sent after it. */
export function catchUpMsFor(config: Config, situation: Situation): number {
  return 1000 * (linkOf(config, situation).catchUpSeconds ?? DEFAULT_CATCH_UP_SECONDS);
}

export function findFollowers<T extends { readonly situation: Situation }>(
  config: Config,
  leaders: readonly MatchedDevice[],
  candidates: readonly T[],
): Followers<T> {
  const group = [...leaders];
  const followers: T[] = [];
  // The group grows while it is gone through.
  for (const leader of group) {
    for (const candidate of candidates) {
      const { situation } = candidate;
      if (group.some(({ id }) => id === situation.device.id) || !names(linkOf(config, situation), leader)) continue;
      group.push(situation.device);
      followers.push(candidate);
    }
  }
  const known = [...group, ...candidates.map(({ situation }) => situation.device)];
  const absent = config.schemes
    .filter(({ hosts }) => group.some((leader) => names(hosts, leader)))
    .flatMap((scheme) => toList(scheme.if).flatMap(({ device }) => toList(device)))
    .filter((device) => !known.some((one) => matchesDevice({ device }, one)));
  return { followers, absent: [...new Set(absent.map((matcher) => JSON.stringify(matcher)))] };
}
