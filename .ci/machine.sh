# shellcheck shell=bash
# What ./run and the checks need from the machine. They source this file.

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
}

# install_missing PACKAGE...
# As root, installs those that are missing. Anyone else is shown the command, and the script ends.
install_missing() {
  local package missing=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or Ubuntu; assuming that it has the likes of: $*" >&2
    return
  fi
  # One query settles the usual case, in which nothing is missing.
  if [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$@" 2>&1 | sort -u) == installed ]]; then
    return
  fi
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  [[ ${#missing[@]} -gt 0 ]] || return 0
  if [[ $EUID -ne 0 ]]; then
    echo "Some packages are missing. Install them, then try again:" >&2
    echo "  sudo apt-get update && sudo apt-get install --no-install-recommends ${missing[*]}" >&2
    exit 1
  fi
  echo "Installing ${missing[*]}" >&2
  # One unreachable source fails the update, though the others may have all that is needed.
  apt-get update -qq >&2 || true
  if [[ " ${missing[*]} " == *" libtorch-dev "* ]] && ! is_packaged libtorch-dev; then
    echo "This release has no libtorch-dev. Set CMAKE_PREFIX_PATH to a LibTorch, and try again." >&2
    exit 1
  fi
  DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends \
    -o DPkg::Lock::Timeout=300 "${missing[@]}" >&2 </dev/null
}

is_packaged() {
  [[ -n $(apt-cache madison "$1" 2>/dev/null) ]]
}

# As many compilers as there are cores, but no more than have 2.5 GB of memory each.
build_jobs() {
  local cores by_memory
  cores=$(env -u OMP_NUM_THREADS nproc)
  by_memory=$(awk '/^MemAvailable/ { print int($2 / 2500000) }' /proc/meminfo)
  echo $((by_memory < 1 ? 1 : by_memory < cores ? by_memory : cores))
}
