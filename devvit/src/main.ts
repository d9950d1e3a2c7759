import { getServerPort } from "@devvit/web/server";
import { createAppServer } from "./server.js";

createAppServer().listen(getServerPort());
