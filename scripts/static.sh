# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # It shares variables with common.sh and the caller.
# Builds a core that needs nothing but the system's C library, from Debian's sources of its dependencies.

# choose_platform linux|windows: sets build_folder, prefix and the settings that the functions below use.
choose_platform() {
  build_folder=$root/build/$1/sepcircle
  prefix=$root/build/$1/prefix
  cmake_settings=(-DCMAKE_BUILD_TYPE=Release "-DCMAKE_PREFIX_PATH=$prefix" -DCMAKE_POSITION_INDEPENDENT_CODE=ON)
  export LDFLAGS=-L$prefix/lib # CGAL names GMP without its path.
  if [[ $1 == windows ]]; then
    cmake_settings+=("-DCMAKE_TOOLCHAIN_FILE=$root/cmake/mingw-w64.cmake")
    configure_settings=(--host=x86_64-w64-mingw32 CC=x86_64-w64-mingw32-gcc-posix CXX=x86_64-w64-mingw32-g++-posix)
  else
    LDFLAGS+=' -static-libstdc++ -static-libgcc -Wl,--gc-sections'
    configure_settings=(--with-pic)
  fi
  export PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig
}

by_cmake() {
  cmake -S "$1" -G Ninja "${cmake_settings[@]}" -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF \
    "-DCMAKE_INSTALL_PREFIX=$prefix" -DCMAKE_INSTALL_LIBDIR=lib "${@:2}"
  cmake --build . --target install --parallel "$(nproc)"
}

by_autotools() {
  [[ -f $1/regenerated ]] || (cd "$1" && autoreconf --force --install && touch regenerated)
  "$1/configure" "${configure_settings[@]}" "--prefix=$prefix" --disable-shared "${@:2}"
  make -j "$(nproc)" install MAKEINFO=true
}

# add_library PACKAGE by_cmake|by_autotools [OPTION...]: builds and installs it, once.
add_library() {
  local work=$prefix/../$1 source
  [[ ! -f $work/installed ]] || return 0
  echo "Building $1 in $prefix" >&2
  source=$(fetch_source "$1")
  rm -rf "$work" && mkdir -p "$prefix" "$work"
  # In the background, as a shell that is tested for failure does not stop at an error.
  (cd "$work" && "$2" "$source" "${@:3}") >"$work.log" 2>&1 &
  wait $! || { tail -30 "$work.log" >&2 && return 1; }
  touch "$work/installed"
}

add_core_libraries() {
  local package
  # A fat GMP chooses its instructions as it starts, and not by the machine that built it.
  add_library gmp by_autotools --enable-fat --enable-cxx
  add_library mpfr4 by_autotools "--with-gmp=$prefix"
  add_library onetbb by_cmake -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF -DTBB_ENABLE_IPO=OFF \
    -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON -DCMAKE_CXX_FLAGS=-D__TBB_DYNAMIC_LOAD_ENABLED=0
  add_library fmtlib by_cmake -DFMT_TEST=OFF -DFMT_DOC=OFF
  add_library geographiclib by_cmake -DBINDIR=OFF -DSBINDIR=OFF -DMANDIR=OFF -DDOCDIR=OFF -DEXAMPLEDIR=OFF \
    -DCMAKE_CXX_FLAGS=-ffp-contract=off
  add_library nlopt by_cmake -DNLOPT_CXX=OFF -DNLOPT_PYTHON=OFF -DNLOPT_OCTAVE=OFF -DNLOPT_MATLAB=OFF \
    -DNLOPT_GUILE=OFF -DNLOPT_SWIG=OFF -DNLOPT_TESTS=OFF -DCMAKE_C_FLAGS=-ffp-contract=off
  # These two are headers alone, the same for any platform.
  ln -sfn /usr/include/{boost,CGAL} "$prefix/include"
  cp -rL /usr/lib/*/cmake/CGAL "$prefix/lib/cmake"
  mkdir -p "$prefix/notices"
  for package in libboost-dev libcgal-dev libfmt-dev libgeographiclib-dev libgmp-dev libmpfr-dev libnlopt-dev libtbb-dev \
    "$@"; do
    cp "/usr/share/doc/$package/copyright" "$prefix/notices/${package%-dev}.txt"
  done
}

# prepare_static_core linux|windows: builds the libraries, and leaves core_settings for configuring this project.
prepare_static_core() {
  choose_platform "$1"
  if [[ $1 == windows ]]; then
    add_core_libraries g++-mingw-w64-x86-64-posix mingw-w64-common
    # Even a static oneTBB tells the linker to export it.
    x86_64-w64-mingw32-objcopy --preserve-dates --remove-section .drectve "$prefix"/lib/libtbb*.a
  else
    add_core_libraries g++
  fi
  core_settings=("${cmake_settings[@]}" -DSEPCIRCLE_ADAPTERS=OFF -DSEPCIRCLE_QGIS=OFF "-DSEPCIRCLE_NOTICES=$prefix/notices")
}
