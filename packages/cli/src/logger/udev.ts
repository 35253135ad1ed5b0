export const LOGGER_RULES = "";
