# shellcheck shell=bash
# What the scripts share: installing packages, configuring and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_folder=$root/build

# Installs what is missing of the given groups of packages.txt.
install_packages() {
  local group names name missing=() as_root=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian: install the equivalents of scripts/packages.txt yourself." >&2
    return
  fi
  while read -r group names; do
    [[ " $* " == *" $group "* ]] || continue
    for name in $names; do
      [[ $(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null) == installed ]] || missing+=("$name")
    done
  done <"$root/scripts/packages.txt"
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

configure() {
  local generator=(-G Ninja)
  [[ ! -f $build_folder/CMakeCache.txt ]] || generator=()
  cmake -S "$root" -B "$build_folder" "${generator[@]}" --log-level=WARNING "$@"
}

build() {
  cmake --build "$build_folder" --parallel "$(nproc)" "$@"
}
