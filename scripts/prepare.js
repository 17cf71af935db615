// npm runs this after `npm install` in a checkout, before `npm pack`, and in its own clone of a git URL.
import { execSync } from "node:child_process";

execSync("npm run build", { stdio: ["ignore", process.stderr, process.stderr] });
