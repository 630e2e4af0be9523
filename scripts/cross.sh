# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # It shares variables with common.sh and the caller.
# Builds, for any row of platforms.txt, a core that needs nothing but that system's C library. The compiler is Zig's
# Clang, which brings libc++ and each system's C headers. The core's dependencies are built from Debian's sources.

platforms() { awk '!/^#/ { print $1 }' "$root/scripts/platforms.txt"; }

# write_tool NAME WORD...: makes one program of a command line, as CMake and Autoconf want.
write_tool() {
  printf '#!/bin/sh\nexec %s "$@"\n' "${*:2}" >"$tools/$1"
  chmod +x "$tools/$1"
}

# choose_platform NAME: sets build_folder, prefix, the row's columns, and what the compilers and CMake are told.
choose_platform() {
  local tool tools=$root/build/$1/tools
  if ! read -r platform target wheel_tag emulator < <(grep "^$1 " "$root/scripts/platforms.txt"); then
    echo "Name one of these platforms: $(platforms | xargs)" >&2
    return 1
  fi
  build_folder=$root/build/$1/sepcircle
  prefix=$root/build/$1/prefix
  zig=$("$venv/bin/python" -c 'import ziglang; print(ziglang.__path__[0])')
  mkdir -p "$tools/sys"
  # CGAL includes this if it can find it, and Zig's copy is an error before glibc 2.32.
  [[ -f $tools/sys/single_threaded.h ]] || echo 'const bool __libc_single_threaded = false;' >"$tools/sys/single_threaded.h"
  # Without an optimisation level, Zig would link a debugging runtime.
  write_tool cc "'$zig/zig'" cc -target "$target" -O2 -g0 -fno-sanitize=undefined
  write_tool c++ "'$root/scripts/zig-c++' '$zig/zig' -I'$tools'" -target "$target" -O2 -g0 -fno-sanitize=undefined
  for tool in ar ranlib rc; do write_tool "$tool" "'$zig/zig'" "$tool"; done
  export CC=$tools/cc CXX=$tools/c++ AR=$tools/ar RANLIB=$tools/ranlib RC=$tools/rc NM=llvm-nm-19 LD=ld.lld-19
  export SEPCIRCLE_PLATFORM=$platform SEPCIRCLE_EMULATOR=$emulator ZIG_GLOBAL_CACHE_DIR=$root/build/zig
  export PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig LDFLAGS=-L$prefix/lib # CGAL names GMP without its path.
  cmake_settings=(-DCMAKE_BUILD_TYPE=Release "-DCMAKE_PREFIX_PATH=$prefix" -DCMAKE_POSITION_INDEPENDENT_CODE=ON
    "-DCMAKE_TOOLCHAIN_FILE=$root/cmake/zig.cmake")
}

by_cmake() {
  cmake -S "$1" -G Ninja "${cmake_settings[@]}" -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF \
    "-DCMAKE_INSTALL_PREFIX=$prefix" -DCMAKE_INSTALL_LIBDIR=lib "${@:2}"
  cmake --build . --target install --parallel "$(nproc)"
}

by_autotools() {
  local -A systems=([linux]=linux-gnu [darwin]=apple-darwin20 [windows]=w64-mingw32)
  [[ -f $1/regenerated ]] || (cd "$1" && autoreconf --force --install && touch regenerated)
  "$1/configure" "--host=${target%%-*}-${systems[${platform%-*}]}" "--prefix=$prefix" --disable-shared --with-pic \
    --disable-dependency-tracking CC_FOR_BUILD=gcc CFLAGS=-O2 CXXFLAGS=-O2 "${@:2}"
  make -j "$(nproc)" install MAKEINFO=true
}

# add_library PACKAGE by_cmake|by_autotools [OPTION...]: builds and installs it, once.
add_library() {
  local work=$prefix/../$1 source
  [[ ! -f $work/installed ]] || return 0
  echo "Building $1 in $prefix" >&2
  source=$(fetch_source "$1")
  mkdir -p "$prefix" && rm -rf "$work" && mkdir "$work"
  # In the background, as a shell that is tested for failure does not stop at an error. Fused operations would give
  # other last bits on ARM64.
  (cd "$work" && CFLAGS=-ffp-contract=off CXXFLAGS=-ffp-contract=off "$2" "$source" "${@:3}") >"$work.log" 2>&1 &
  wait $! || { tail -30 "$work.log" >&2 && return 1; }
  touch "$work/installed"
}

add_core_libraries() {
  # GMP 6.2's assembly uses a register that macOS on ARM64 reserves.
  add_library gmp by_autotools --disable-assembly --enable-cxx
  add_library mpfr4 by_autotools "--with-gmp=$prefix" --disable-float128
  # Even a static oneTBB would have Windows' linker export it.
  add_library onetbb by_cmake -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF -DTBB_ENABLE_IPO=OFF \
    -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON -DCMAKE_CXX_FLAGS='-D__TBB_DYNAMIC_LOAD_ENABLED=0 -Ddllexport='
  add_library fmtlib by_cmake -DFMT_TEST=OFF -DFMT_DOC=OFF
  add_library geographiclib by_cmake -DBINDIR=OFF -DSBINDIR=OFF -DMANDIR=OFF -DDOCDIR=OFF -DEXAMPLEDIR=OFF
  add_library nlopt by_cmake -DNLOPT_CXX=OFF -DNLOPT_PYTHON=OFF -DNLOPT_OCTAVE=OFF -DNLOPT_MATLAB=OFF \
    -DNLOPT_GUILE=OFF -DNLOPT_SWIG=OFF -DNLOPT_TESTS=OFF
  # These three are headers alone, the same for any platform.
  ln -sfn /usr/include/{boost,CGAL,fast_float} "$prefix/include"
  cp -rL /usr/lib/*/cmake/CGAL "$prefix/lib/cmake"
}

# Zig's runtime library is one object, with slow copies of fma, memset and more that would displace glibc's. It is left
# out of a link that finds the compiler's helpers in this copy, which offers nothing else.
add_compiler_helpers() {
  local helpers=$prefix/lib/libhelpers.a runtime
  if [[ ! -f $helpers ]]; then
    runtime=$("$CC" -v -shared -x c /dev/null -o "$prefix/../empty.so" 2>&1 | grep -m1 '^ld.lld' | grep -o '[^ ]*compiler_rt\.a')
    llvm-objcopy-19 --wildcard --keep-global-symbol='__*' "$runtime" "$helpers"
  fi
  LDFLAGS+=' -lhelpers'
}

collect_notices() {
  local package
  mkdir -p "$prefix/notices"
  for package in libboost libcgal libfast-float libfmt libgeographiclib libgmp libmpfr libnlopt libtbb; do
    cp "/usr/share/doc/$package-dev/copyright" "$prefix/notices/$package.txt"
  done
  cp "$zig/LICENSE" "$prefix/notices/zig.txt"
  cp "$zig/lib/libcxx/LICENSE.TXT" "$prefix/notices/libc++.txt"
  [[ $platform != windows-* ]] || cp "$zig/lib/libc/mingw/COPYING" "$prefix/notices/mingw-w64.txt"
}

# configure_core NAME [SETTING...]: builds the platform's libraries, and configures this project with them.
configure_core() {
  choose_platform "$1"
  add_core_libraries
  [[ $platform != linux-* ]] || add_compiler_helpers
  collect_notices
  configure "${cmake_settings[@]}" -DSEPCIRCLE_ADAPTERS=OFF -DSEPCIRCLE_QGIS=OFF "-DSEPCIRCLE_NOTICES=$prefix/notices" \
    "-DCMAKE_EXE_LINKER_FLAGS=$LDFLAGS" "-DCMAKE_SHARED_LINKER_FLAGS=$LDFLAGS -s" "${@:2}"
}

core_file() { find "$build_folder"/{bin,lib} -regex '.*/libsepcircle_c\.\(so\|dylib\|dll\)' 2>/dev/null; }
