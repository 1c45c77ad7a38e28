# shellcheck shell=bash
# Shared by the other scripts. Everything here writes to standard error only.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
build_packages=(g++ cmake ninja-build libcli11-dev libfmt-dev libhwy-dev libtbb-dev
                nlohmann-json3-dev libcsv-dev libzip-dev libpugixml-dev libuchardet-dev
                tao-pegtl-dev)

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

is_installed() {
  [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "No apt-get here: assuming that these are installed: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do is_installed "$package" || missing+=("$package"); done
  [ ${#missing[@]} -gt 0 ] || return 0
  echo "Installing ${missing[*]}" >&2
  as_root apt-get update -qq </dev/null >&2
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# What building and checking the Python package takes.
install_python_tools() {
  install_packages python3-dev
  install_from_pypi --requirement "$root/python/tests/requirements.txt"
}

# For tools that the distribution lacks. They go under .cache/, not into the system.
install_from_pypi() {
  install_packages python3-venv
  [ -x "$root/.cache/tools/bin/pip" ] || /usr/bin/python3 -m venv "$root/.cache/tools" >&2
  "$root/.cache/tools/bin/pip" install --quiet "$@" </dev/null >&2
}
