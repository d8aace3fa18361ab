#!/usr/bin/env bash
# Installs the committed tree the two ways users do, from a packed tarball and from a git URL, each into an empty
# folder, and there serves the app, runs a simulation, and runs and type-checks the library example.
set -euo pipefail
project="$(cd "$(dirname "$0")/.." && pwd)"
scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; rm -rf "$scratch"' EXIT

try_install() {
  mkdir "$scratch/$1" && cd "$scratch/$1"
  echo '{ "private": true, "type": "module" }' > package.json
  npm install --no-audit --no-fund --loglevel=error "$2"

  node_modules/.bin/holonome run --preset villin --steps 20 --out run --json | grep -q '"steps":20'
  node_modules/.bin/holonome serve --port 0 > address &
  for _ in $(seq 100); do grep -q http address && break; sleep 0.2; done
  node -e 'const page = await (await fetch(process.argv[1])).text(); if (!page.includes("Holonome")) process.exit(1)' \
    --input-type=module "$(grep -o 'http[^ ]*' address)"
  kill $!

  cp node_modules/holonome/examples/heat-argon.mjs .
  node heat-argon.mjs
  "$project/node_modules/.bin/tsc" --noEmit --strict --allowJs --checkJs --module nodenext --target es2023 heat-argon.mjs
  echo "Installed from the $1, Holonome works."
}

cd "$project"
try_install tarball "$scratch/$(npm pack --silent --pack-destination "$scratch" | tail -n 1)"
try_install repository "git+file://$project"
