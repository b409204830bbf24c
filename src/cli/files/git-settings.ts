// What Git's configuration says about ignoring files in one repository.
import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import picomatch from "picomatch";
import { stat } from "../inputs.js";
import { home, pathFrom, readSettings, textOf } from "./git-config.js";
import { withSlashes } from "./globs.js";

interface GitSettings {
  /** The ignore files besides `.gitignore`. The first has the last word. */
  ignoreFiles: string[];
  ignoresCase: boolean;
}

function isTrue(value = ""): boolean {
  return /^(?:true|yes|on|-?[1-9]\d*)$/i.test(value);
}

/** The system's and the user's configuration files, in the order that Git reads them. */
function outerConfigs(userFolder: string | undefined): string[] {
  const { GIT_CONFIG_NOSYSTEM, GIT_CONFIG_SYSTEM, GIT_CONFIG_GLOBAL } = process.env;
  const system = isTrue(GIT_CONFIG_NOSYSTEM) ? "" : (GIT_CONFIG_SYSTEM ?? "/etc/gitconfig");
  const usual = [userFolder && join(userFolder, "config"), home() && pathFrom(".", "~/.gitconfig")];
  const user = GIT_CONFIG_GLOBAL === undefined ? usual : [GIT_CONFIG_GLOBAL];
  return [system, ...user].flatMap((path) => path || []);
}

/** For the conditions `gitdir:`, `gitdir/i:` and `onbranch:`. Any other is false. */
function holds(condition: string, folder: string, gitFolder: string): boolean {
  const [, kind, written] = /^(gitdir|gitdir\/i|onbranch):(.+)/.exec(condition) ?? [];
  if (written === undefined || !stat(gitFolder)) return false;
  const glob = written.replace(/\/$/, "/**");
  const options = { dot: true, nocase: kind === "gitdir/i", noext: true, nobrace: true };
  if (kind === "onbranch") {
    const branch = /^ref: refs\/heads\/(.+)/.exec(textOf(join(gitFolder, "HEAD")))?.[1];
    return branch !== undefined && picomatch(glob, options)(branch);
  }
  const isRooted = /^(?:[~.]?|[a-z]:)\//i.test(glob);
  const matches = picomatch(isRooted ? withSlashes(pathFrom(folder, glob)) : `**/${glob}`, options);
  return [gitFolder, realpathSync(gitFolder)].some((path) => matches(withSlashes(path)));
}

export function gitSettings(root: string): GitSettings {
  // In a linked worktree or a submodule, `.git` is a file that names the real folder. A worktree's
  // folder then names the one that it shares with the others.
  const gitFolder = resolve(root, /^gitdir: (.+)/.exec(textOf(join(root, ".git")))?.[1] ?? ".git");
  const shared = resolve(gitFolder, textOf(join(gitFolder, "commondir")).trimEnd());
  const base = process.env.XDG_CONFIG_HOME || (home() && pathFrom(".", "~/.config"));
  const userFolder = base && resolve(base, "git");

  const read = (paths: string[]): Map<string, string> =>
    readSettings(paths, (condition, folder) => holds(condition, folder, gitFolder));
  const paths = [...outerConfigs(userFolder), join(shared, "config")];
  let settings = read(paths);
  if (isTrue(settings.get("extensions.worktreeconfig")))
    settings = read([...paths, join(gitFolder, "config.worktree")]);

  const global = settings.get("core.excludesfile") ?? (userFolder && join(userFolder, "ignore"));
  return {
    ignoreFiles: [join(shared, "info/exclude"), ...(global ? [pathFrom(root, global)] : [])],
    ignoresCase: isTrue(settings.get("core.ignorecase")),
  };
}
