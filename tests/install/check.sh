#!/usr/bin/env bash
# Install the last commit from a wheel and from a git URL, each in a clean environment, and use it.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$checkout/tests/install/use_the_package.py" .

for route in wheel git; do
  "${PYTHON:-python3}" -m venv "$route"
  source="git+file://$checkout"
  if [ "$route" = wheel ]; then
    wheel/bin/pip wheel --quiet --no-deps --wheel-dir dist "$source"
    source=$(echo dist/*.whl)
  fi
  "$route/bin/pip" install --quiet --constraint "$checkout/constraints.txt" "$source"
  "$route/bin/python" use_the_package.py
  echo "The package works when installed from $route."
done
