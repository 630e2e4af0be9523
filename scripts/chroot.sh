# shellcheck shell=bash
# Makes a new Debian in a folder, and runs commands in it. Both need root.

# The mirror that this machine's apt has for its own release.
debian_mirror() {
  # shellcheck disable=SC2016 # This is apt's variable.
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Identifier: Packages' | sed -n 1p
}

# make_debian RELEASE FOLDER [OPTION...], with options for debootstrap.
make_debian() {
  local mirror settings
  apt-get update -qq
  mirror=$(debian_mirror)
  if [[ -z $mirror ]]; then
    echo "apt's sources name no Debian mirror" >&2
    return 1
  fi
  rm -rf --one-file-system "$2"
  mkdir -p "$2"
  debootstrap --variant=minbase "${@:3}" "$1" "$2" "$mirror" >"$2.log" || { tail "$2.log" >&2 && return 1; }
  # It reaches the packages as this machine does.
  for settings in /etc/{hosts,resolv.conf,pip.conf} /usr/local/share/ca-certificates; do
    [[ ! -e $settings ]] || cp -rL --parents "$settings" "$2"
  done
  apt-config dump Acquire::http::Proxy >"$2/etc/apt/apt.conf.d/proxy"
  echo force-unsafe-io >"$2/etc/dpkg/dpkg.cfg.d/no-sync"
  # Or installing PostgreSQL would start a server.
  printf '#!/bin/sh\nexit 101\n' >"$2/usr/sbin/policy-rc.d"
  chmod +x "$2/usr/sbin/policy-rc.d"
}

# in_debian FOLDER SCRIPT [LENT]: runs a bash script there, with the folder LENT, read-only, as /lent. Its mounts and
# processes end with it. The root is changed with pivot_root, as some tests need namespaces, which chroot forbids.
in_debian() {
  # shellcheck disable=SC2016 # The inner shell expands these.
  unshare --mount --pid --fork bash -ec '
    mount --bind "$1" "$1" && cd "$1" && mkdir -p lent mnt
    mount -t proc proc proc && mount --rbind /dev dev && mount --rbind /sys sys
    [[ ! -d $3 ]] || mount --bind -o ro "$3" lent
    pivot_root . mnt && cd / && umount -l mnt
    env -i PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 ${http_proxy:+"http_proxy=$http_proxy"} \
      bash -eo pipefail -c "$2"
    exit' bash "$1" "$2" "${3-}"
}
