import { redditPortTests } from "./port-suite.js";
import { rig } from "./rig.js";

redditPortTests(rig);
