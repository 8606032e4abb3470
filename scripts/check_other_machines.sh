#!/usr/bin/env bash
# Compile the C for 64-bit Windows and for ARM, with warnings as errors, and run ARM's under QEMU.
# It needs Debian's gcc-mingw-w64-x86-64-win32, gcc-aarch64-linux-gnu, libc6-dev-arm64-cross and
# qemu-user, and the project in .venv. Debian's Python for ARM is fetched, and not installed.
set -euo pipefail
cd "$(dirname "$0")/.."
python=$PWD/.venv/bin/python
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
chmod 755 "$scratch"
modules=(liang/matcher/_packed liang/cutter/_loop patgen/levels/kernel/_passes
    patgen/learning/fitting/descent/_sweep)
# MSVC has C11, but none of GCC's extensions and no arrays of variable length.
strict=(-O3 -std=c11 -pedantic -Wall -Wvla -Werror)

arm=$scratch/arm
mkdir -p "$scratch"/{lists/partial,debs} "$arm"
apt=(-qq -o APT::Architecture=arm64 -o APT::Architectures::=arm64 -o "Dir::State::lists=$scratch/lists"
    -o Dir::State::status=/dev/null -o "Dir::Cache=$scratch" -o APT::Sandbox::User=root)
apt-get "${apt[@]}" update
version=$(apt-cache "${apt[@]}" depends python3-minimal | grep -o 'python3\.[0-9]*' | sed -n 1p)
(cd "$scratch/debs" && apt-get "${apt[@]}" download {,lib}"$version"-minimal \
    "lib$version"-{stdlib,dev} python3-regex libc6 zlib1g libexpat1)
for package in "$scratch"/debs/*.deb; do dpkg-deb --extract "$package" "$arm"; done

echo "== Windows: compiling with MinGW"
windows=$scratch/windows
cp -r "$arm/usr/include/$version" "$windows"
cp scripts/windows_pyconfig.h "$windows/pyconfig.h"
for module in "${modules[@]}"; do
    for file in "$(dirname "$module")"/*.c; do
        x86_64-w64-mingw32-gcc "${strict[@]}" -isystem "$windows" -c "$file" -o "$scratch/out.o"
    done
done

echo "== ARM: compiling, and comparing its results with this machine's"
copy=$scratch/copy
mkdir "$copy"
git ls-files -co --exclude-standard liang patgen | xargs cp --parents -t "$copy"
ln -s "$PWD/patterns" "$copy/patterns"
for module in "${modules[@]}"; do
    aarch64-linux-gnu-gcc "${strict[@]}" -shared -fPIC -isystem "$arm/usr/include/$version" \
        -idirafter "$arm/usr/include" "$(dirname "$module")"/*.c -o "$copy/$module.so" -lm
done
aarch64-linux-gnu-objdump -d "$copy/liang/matcher/_packed.so" | grep 'umax.*\.16b' >/dev/null
"$python" scripts/print_results.py >"$scratch/here.txt"
PYTHONPATH=$copy PYTHONHOME=$arm/usr qemu-aarch64 -L "$arm" "$arm/usr/bin/$version" \
    scripts/print_results.py >"$scratch/arm.txt"
cmp "$scratch/here.txt" "$scratch/arm.txt"
echo "$(wc -l <"$scratch/arm.txt") lines are the same"
