#!/bin/sh
# Run Python with the C code built under AddressSanitizer and UBSan, in a copy in build/sanitized.
#     scripts/sanitized.sh -m pytest tests/matcher
#     CC=clang scripts/sanitized.sh -m fuzz dic -max_total_time=60
set -eu
cd "$(dirname "$0")/.."
python=${PYTHON:-$PWD/.venv/bin/python}
copy=build/sanitized
flags="-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all ${CFLAGS:-}"
if [ "${2:-}" = fuzz ]; then
    flags="$flags -fsanitize=fuzzer-no-link"
    runtime=$("$python" -c 'import atheris; print(atheris.path())')/asan_with_fuzzer.so
else
    # PyTorch throws C++ exceptions, which the sanitizer must find as it starts.
    runtime="$("${CC:-gcc}" -print-file-name=libasan.so) libstdc++.so.6"
fi
rm -rf "$copy"
mkdir -p "$copy"
cp -r liang patgen "$copy"
ln -s ../../patterns "$copy/patterns"
find "$copy" -name '*.so' -delete
include=$("$python" -c 'import sysconfig; print(sysconfig.get_path("include"))')
for module in liang/matcher/_packed liang/cutter/_loop patgen/levels/kernel/_passes \
    patgen/learning/fitting/descent/_sweep; do
    # shellcheck disable=SC2086
    "${CC:-gcc}" $flags -shared -fPIC -I"$include" "$copy/$(dirname $module)"/*.c -o "$copy/$module.so" -lm
done
# Python never frees some of its own memory, so tests/matcher/test_c_extensions.py looks for leaks instead.
export ASAN_OPTIONS=detect_leaks=0:malloc_context_size=0
export PYTHONMALLOC=malloc PYTHONSAFEPATH=1 PYTHONPATH="$PWD/$copy:$PWD"
LD_PRELOAD="$runtime" "$python" -c "import liang.cutter._loop as m; assert '$copy' in m.__file__"
LD_PRELOAD="$runtime" exec "$python" "$@"
