export const LOGGER_RULES = `
# Mesavss and Elitech data loggers: USB vendor 246c.
SUBSYSTEM=="hidraw", KERNELS=="0003:246C:*", TAG+="uaccess", ENV{HIDKIT}="1"
`;
