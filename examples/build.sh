# shellcheck shell=bash
# What examples/run, tests/run, bench/run and .ci/run share. Source it; it prints only to stderr.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

tool_packages=(g++ cmake ninja-build nlohmann-json3-dev libpugixml-dev zlib1g-dev
  libarchive-dev libutf8proc-dev)
test_packages=("${tool_packages[@]}" catch2 libboost-dev xz-utils zstd bzip2)
bench_packages=("${tool_packages[@]}" libbenchmark-dev libedlib-dev libwfa2-dev libparasail-dev
  libtre-dev libfst-dev libminimap2-dev)
bench_options=(-DCMAKE_BUILD_TYPE=Release -DNEARMATCH_BUILD_BENCH=ON -DNEARMATCH_BUILD_EXAMPLES=OFF
  -DNEARMATCH_BUILD_TESTS=OFF)
if [ "$(uname -m)" = x86_64 ]; then
  bench_packages+=(libhyperscan-dev)
fi

# Installs the Debian packages that are missing, if this is root on Debian. Anywhere else CMake
# fetches the libraries that it cannot find.
install_packages() {
  if [ "$(id -u)" -ne 0 ] || ! command -v apt-get >/dev/null; then
    return 0
  fi
  local package missing=()
  for package in "$@"; do
    if [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" != installed ]; then
      missing+=("$package")
    fi
  done
  if [ ${#missing[@]} -gt 0 ]; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  fi </dev/null >&2
}

cores() {
  getconf _NPROCESSORS_ONLN
}

# build DIRECTORY TARGET [CMAKE_OPTION...]: configures if the options are new, and builds.
build() {
  local directory=$1 target=$2 generator=()
  shift 2
  if ! command -v cmake >/dev/null; then
    echo "nearmatch needs CMake 3.25 or later and a C++20 compiler" >&2
    return 2
  fi
  if [ ! -f "$directory/CMakeCache.txt" ] && command -v ninja >/dev/null; then
    generator=(-G Ninja)
  fi
  {
    if [ ! -f "$directory/configured" ] || [ "$(cat "$directory/configured")" != "$*" ]; then
      cmake -S "$root" -B "$directory" ${generator[@]+"${generator[@]}"} -DNEARMATCH_FETCH=ON "$@" ||
        return 2
      echo "$*" >"$directory/configured"
    fi
    cmake --build "$directory" --target "$target" --parallel "$(cores)" || return 2
  } </dev/null >&2
}
