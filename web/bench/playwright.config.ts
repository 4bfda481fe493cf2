import config from "../playwright.config";

export default { ...config, projects: config.projects?.slice(0, 1), testDir: ".", timeout: 900_000 };
