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
  DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends \
    -o DPkg::Lock::Timeout=300 "${missing[@]}" >&2 </dev/null
}

is_packaged() {
  [[ -n $(apt-cache madison "$1" 2>/dev/null) ]]
}

# Whether libtorch-dev, as installed or else as offered, is new enough. Ubuntu 22.04's is 1.8, and
# other releases have none.
has_usable_libtorch_package() {
  local version
  command -v dpkg-query >/dev/null || return 1
  if is_installed libtorch-dev; then
    version=$(dpkg-query --show --showformat='${Version}' libtorch-dev)
  else
    [[ $EUID -ne 0 ]] || is_packaged libtorch-dev || apt-get update -qq >&2 || true
    version=$(LC_ALL=C apt-cache policy libtorch-dev 2>/dev/null | awk '/Candidate: [0-9]/ { print $2 }')
  fi
  [[ -n $version ]] && dpkg --compare-versions "$version" ge 1.13
}

# Prints the prefix under which CMake finds the LibTorch of Python's PyTorch, if there is one.
python_libtorch() {
  python3 -c 'import torch; print(torch.utils.cmake_prefix_path)' 2>/dev/null
}

libtorch_advice() {
  cat >&2 <<'ADVICE'
Training needs LibTorch 1.13 or later. PyTorch's wheel has one:
  python3 -m venv ~/torch && ~/torch/bin/pip install torch && source ~/torch/bin/activate
Then run this again. Or set CMAKE_PREFIX_PATH to a LibTorch, or do without training:
  MANAMILL_CMAKE_FLAGS=-DMANAMILL_TORCH=OFF ./run
ADVICE
}

# As many compilers as there are cores, but no more than have 2.5 GB of memory each.
build_jobs() {
  local cores by_memory
  cores=$(env -u OMP_NUM_THREADS nproc)
  by_memory=$(awk '/^MemAvailable/ { print int($2 / 2500000) }' /proc/meminfo)
  echo $((by_memory < 1 ? 1 : by_memory < cores ? by_memory : cores))
}
