import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Writes `key.pem` and a self-signed `cert.pem` for 127.0.0.1, and returns them. */
export function certificateIn(folder, commonName = "localhost") {
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -keyout key.pem -out cert.pem -subj /CN=${commonName} -addext subjectAltName=IP:127.0.0.1`;
  execFileSync("openssl", request.split(" "), { cwd: folder, stdio: "pipe" });
  const [key, cert] = ["key.pem", "cert.pem"].map((name) => readFileSync(join(folder, name)));
  return { key, cert };
}
