# shellcheck shell=bash
# shellcheck disable=SC2154 # It shares variables with common.sh and cross.sh.
# Reads a platform's core, for what running it here cannot show.

exports_of() {
  case $platform in
    linux-*) llvm-nm-19 --dynamic --defined-only --just-symbol-name "$1" ;;
    darwin-*) llvm-objdump-19 --macho --exports-trie "$1" | sed -n 's/^0x[0-9A-F]* *_//p' ;;
    windows-*) llvm-readobj-19 --coff-exports "$1" | sed -n 's/^ *Name: \(..*\)/\1/p' ;;
  esac
}

# inspect_core FILE: fails unless it exports the C interface alone, and needs only the system's C library.
inspect_core() {
  local -A c_library=([linux]='lib(c|m|dl|pthread)\.so\.[0-9]|ld-linux.*' [darwin]='/usr/lib/libSystem\.B\.dylib'
    [windows]='kernel32\.dll|api-ms-win-crt-.*')
  local needed
  diff <(grep -oP '^SEPCIRCLE_C_API .*\b\Ksepcircle_\w+(?=\()' "$root/libsepcircle/include/sepcircle/sepcircle_c.h" | sort) \
    <(exports_of "$1" | sort) >&2 || { echo "The core for $platform has the wrong exports" >&2 && return 1; }
  needed=$(llvm-readobj-19 --needed-libs "$1" | sed -n '/^NeededLibraries/,$s/^  //p' | grep -v libsepcircle_c)
  if grep -vixE "${c_library[${platform%-*}]}" <<<"$needed" >&2; then
    echo "The core for $platform needs more than the C library" >&2
    return 1
  fi
  if [[ $platform == linux-* ]] && ! llvm-nm-19 --dynamic --undefined-only "$1" | grep -w memset >/dev/null; then
    echo "The core for $platform has Zig's functions in place of the C library's" >&2
    return 1
  fi
  # macOS on ARM64 loads no code that is not signed.
  if [[ $platform == darwin-arm64 ]] && ! llvm-objdump-19 --macho --private-headers "$1" | grep LC_CODE_SIGNATURE >/dev/null; then
    echo "The core for $platform is not signed" >&2
    return 1
  fi
}
