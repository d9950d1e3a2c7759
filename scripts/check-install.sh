#!/usr/bin/env bash
# Installs Modhelm outside the checkout, from its tarball and from its git URL, and uses it as a stranger would.
# The git URL gives the last commit, not the working tree.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

check() {
  mkdir "$scratch/$1" && cd "$scratch/$1"
  echo '{ "private": true, "type": "module", "allowScripts": { "better-sqlite3": true } }' >package.json
  npm install --no-audit --no-fund --loglevel=error "${@:2}"

  npx --no modhelm demo </dev/null >demo.txt
  grep -q 'Remove: done' demo.txt
  npx --no modhelm test node_modules/modhelm/examples/starter >/dev/null

  cp "$root/scripts/uses-exports.ts" .
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2023 uses-exports.ts
  node uses-exports.js
  if node -e 'await import("modhelm/dist/cli.js")' --input-type=module 2>/dev/null; then
    echo "The package exports more than it should." >&2
    exit 1
  fi
  echo "Installed from $1: the demo runs, and both exports work."
}

cd "$root"
npm pack --loglevel=error --pack-destination "$scratch" >/dev/null
check tarball "$scratch"/modhelm-*.tgz
# Without sharp and tesseract, which are optional.
check git --omit=optional "git+file://$root"
