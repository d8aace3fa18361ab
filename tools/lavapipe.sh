#!/bin/sh
# Puts lavapipe, Mesa's software Vulkan driver, into .cache/lavapipe, where the tests look for it, and prints the
# value for VK_ICD_FILENAMES. Dawn refuses the Mesa of Debian 12, so this takes the one from its backports.
# Nothing is installed. It needs `apt-get update` to have run, and the libraries of `mesa-vulkan-drivers`.
set -eu

home="$(cd "$(dirname "$0")/.." && pwd)/.cache/lavapipe"
driver="$home/lavapipe.json"

# apt with sources, lists and cache of its own.
private_apt() {
  apt-get -qq -o "Dir::Etc::SourceList=$scratch/sources.list" -o "Dir::Etc::SourceParts=/dev/null" \
    -o "Dir::State::Lists=$scratch/lists" -o "Dir::Cache=$scratch" -o "APT::Sandbox::User=$(id -un)" "$@" >&2
}

unpack() {
  release=$(. /etc/os-release && echo "$VERSION_CODENAME")
  archive=$(apt-get indextargets --format '$(REPO_URI)' "Release: $release" | head -n 1)
  if [ -z "$archive" ]; then
    echo "apt lists no archive for $release. Run apt-get update first." >&2
    exit 1
  fi
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  mkdir -p "$scratch/lists/partial" "$home"
  echo "deb $archive $release-backports main" > "$scratch/sources.list"
  private_apt update
  (cd "$scratch" && private_apt download "mesa-vulkan-drivers/$release-backports")
  dpkg-deb --extract "$scratch"/*.deb "$scratch/files"
  cp "$scratch"/files/usr/lib/*/libvulkan_lvp.so "$home"
  sed 's|"library_path": *"[^"]*"|"library_path": "./libvulkan_lvp.so"|' \
    "$scratch"/files/usr/share/vulkan/icd.d/lvp_icd*.json > "$driver"
}

[ -f "$driver" ] || unpack
echo "$driver"
