import { describeStore } from "./port-suite.js";
import { openTestStore } from "./rig.js";

describeStore("the SQLite store", () => openTestStore(":memory:").store);
