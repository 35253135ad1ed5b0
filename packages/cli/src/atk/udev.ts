export const ATK_RULES = "";
