export const RELAY_RULES = "";
