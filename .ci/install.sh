# Installs what a check needs on a new Debian machine, and nothing on one that has it.

apt_install() {
    local sudo=()
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends "$@" >/dev/null
}

# need_command COMMAND PACKAGE...
need_command() {
    command -v "$1" >/dev/null || apt_install "${@:2}"
}

# Where rustup cannot download, xtask builds the standard library with Debian's compiler.
need_target() {
    [ -d "$(rustc --print target-libdir --target "$1")" ] ||
        [ -d /usr/lib/rustlib/src/rust/library ] ||
        rustup target add "$1" ||
        apt_install rustc-web cargo-web rust-web-src
}

need_cross_compilers() {
    need_command aarch64-linux-gnu-gcc gcc-aarch64-linux-gnu libc6-dev-arm64-cross
    need_target aarch64-unknown-linux-gnu
    need_target wasm32-unknown-unknown
}
