# shellcheck shell=bash
# For the checks that need a minimal Debian 12. They need root, and set $scratch.

# Makes the root $scratch/$1, with this machine's package sources and any package $2.
make_root() {
  local mirror root=${scratch:?}/$1
  tools/install_packages bootstrap
  chmod 755 "$scratch"
  # shellcheck disable=SC2016
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Codename: bookworm' | sed -n 1p)
  debootstrap --variant=minbase --include="ca-certificates${2:+,$2}" bookworm "$root" "$mirror" >/dev/null
  cp -L /etc/resolv.conf /etc/hosts "$root/etc"
  rm "$root/etc/apt/sources.list"
  cp -rL /etc/apt "$root/etc"
}

# Runs a command in a root. The mounts, and any Bazel server, end with it.
inside() {
  # shellcheck disable=SC2016
  unshare --mount --pid --fork --kill-child bash -ec '
    mount --bind "$0" "$0"
    mount -t proc proc "$0/proc"
    mount --rbind /dev "$0/dev"
    mount --rbind /sys "$0/sys"
    exec chroot "$0" env HOME=/root PATH=/usr/sbin:/usr/bin bash -ec "$1"' "$scratch/$1" "$2"
}
