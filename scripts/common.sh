# shellcheck shell=bash
# What the scripts share: installing packages, configuring and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_folder=$root/build

has_apt() { command -v dpkg-query >/dev/null && command -v apt-get >/dev/null; }

# Installs what is missing of the given groups of packages.txt. Without apt, `configure` says what is missing.
install_packages() {
  local group names name missing=() as_root=()
  has_apt || return 0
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

# install_python_packages [GROUP...]: makes build/venv, with what pyproject.toml names for the package, its extra, its
# development and those groups. Debian's own GeoPandas is too old.
venv=$root/build/venv
install_python_packages() {
  local python=/usr/bin/python3 wanted
  [[ -x $python ]] || python=python3
  wanted=$("$python" -c 'import sys, tomllib
file = tomllib.load(sys.stdin.buffer)
project = file["project"]
print(*project["dependencies"], *project["optional-dependencies"]["dask"], sep="\n")
print(*(name for group in sys.argv[1:] for name in file["dependency-groups"][group]), sep="\n")
' dev "$@" <"$root/pyproject.toml")
  [[ ! -f $venv/installed.txt ]] || grep -qvxFf "$venv/installed.txt" <<<"$wanted" || return 0
  echo "Installing Python packages in $venv" >&2
  "$python" -m venv "$venv"
  "$venv/bin/pip" install --quiet --disable-pip-version-check --requirement <(echo "$wanted") >&2
  echo "$wanted" >"$venv/installed.txt"
}

# Puts the two headers of DuckDB's C API in build/duckdb. They come from the crate libduckdb-sys, as the wheel has none.
fetch_duckdb_headers() {
  local folder=$root/build/duckdb version=1.10506.1 sum=113d1c26c9f518405a17b5729bb6ab6abf029fdc46626406922cf9a8dc9b4609 downloads
  [[ ! -f $folder/duckdb_extension.h ]] || return 0
  mkdir -p "$folder"
  downloads=$(curl -fsSL --retry 3 https://index.crates.io/config.json | python3 -c 'import json, sys; print(json.load(sys.stdin)["dl"])')
  curl -fsSL --retry 3 "$downloads/libduckdb-sys/$version/download" -o "$folder/crate"
  sha256sum --check --quiet <<<"$sum $folder/crate"
  tar -xzOf "$folder/crate" "libduckdb-sys-$version/duckdb.tar.gz" |
    tar -xz -C "$folder" --strip-components 3 duckdb/src/include/duckdb{,_extension}.h
  rm "$folder/crate"
}

# Puts the oldest DuckDB that the extension serves in build/duckdb/oldest, for PYTHONPATH. build/venv has the newest.
install_oldest_duckdb() {
  [[ -d $root/build/duckdb/oldest/duckdb ]] ||
    "$venv/bin/pip" install --quiet --disable-pip-version-check --target "$root/build/duckdb/oldest" duckdb==1.5.6 >&2
}

# fetch_source PACKAGE: prints the folder of a Debian source package, which it unpacks under build/ if need be.
fetch_source() (
  local folder=$root/build/sources
  mkdir -p "$folder/lists/partial" && cd "$folder" || exit
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$folder/sources.list" -o Dir::Etc::SourceParts=/dev/null
    -o "Dir::State::Lists=$folder/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=)
  if ! compgen -G "$1-[0-9]*/" >/dev/null; then
    # shellcheck disable=SC2016 # These are apt's variables.
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' | sort -u >sources.list
    { "${apt[@]}" update && "${apt[@]}" source "$1"; } >"$1.log" 2>&1 || { cat "$1.log" >&2 && exit 1; }
  fi
  realpath "$1"-[0-9]*/
)

report_missing() {
  echo "Missing here (scripts/packages.txt has Debian's names for them):"
  printf '  %s\n' "$@"
} >&2

configure() {
  local generator=() missing=() log=$build_folder/configure status=0
  command -v cmake >/dev/null || missing+=("CMake 3.22 or later")
  command -v "${CXX:-c++}" >/dev/null || missing+=("a C++20 compiler")
  if ((${#missing[@]} > 0)); then
    report_missing "${missing[@]}"
    return 1
  fi
  if [[ ! -f $build_folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  mkdir -p "$build_folder"
  cmake -S "$root" -B "$build_folder" "${generator[@]}" "$@" >"$log.log" 2>"$log.errors" || status=$?
  mapfile -t missing < <(sed -n 's/^-- Missing: //p' "$log.log")
  # With apt, what is optional and missing was not asked for.
  if ((${#missing[@]} > 0)) && { ((status != 0)) || ! has_apt; }; then report_missing "${missing[@]}"; fi
  grep -q 'sepcircle needs' "$log.errors" || cat "$log.errors" >&2
  return "$status"
}

build() {
  cmake --build "$build_folder" --parallel "$(nproc)" "$@"
}
