import { messageOf, Refusal } from "../model/errors.js";
import type { Host } from "../model/host.js";
import { readRuleFolder, readSource } from "../offline/files.js";
import type { Settings } from "./settings.js";

/** The config file and the folder of `.rule` files, where the settings name them. */
export function localSources({ configFile, rulesDir }: Settings): Pick<Host, "localConfig" | "ruleFiles"> {
  return {
    localConfig: configFile === undefined ? undefined : () => refusing(async () => readSource(configFile)),
    ruleFiles: rulesDir === undefined ? undefined : () => refusing(async () => readRuleFolder(rulesDir)),
  };
}

function refusing<T>(read: () => Promise<T>): Promise<T> {
  return read().catch((error: unknown) => Promise.reject(new Refusal("REFUSED", messageOf(error))));
}
