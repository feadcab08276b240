#!/usr/bin/env bash
# Installs what is missing on Debian 12+ or Ubuntu 24.04+, and nothing that runs as a service.
set -euo pipefail

repo=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

run_packages=(build-essential nasm pkg-config ca-certificates libwebkit2gtk-4.1-dev libdbus-1-dev
  xdg-utils desktop-file-utils fonts-inter)
site_packages=(mariadb-server-core mariadb-client-core php-cli php-mysql php-gd php-xml php-mbstring php-curl
  php-zip procps ca-certificates)
test_packages=(php-codesniffer shellcheck webkit2gtk-driver xvfb xauth dbus-x11 xclip xdotool gnome-keyring
  libsecret-tools openssl unzip curl fonts-wqy-microhei)
bench_packages=(libvips-tools time util-linux webkit2gtk-driver xvfb xauth dbus-daemon)
package_packages=(dpkg-dev binutils file)
# Installing WordPress would start Apache, so it is only unpacked, with the packages that its links lead to.
unpacked_packages=(wordpress php-getid3 libjs-underscore libjs-cropper)
# A classic theme and a block theme.
themes=(twentytwentyone twentytwentythree)
unpacked=$repo/.cache/wordpress

fail() {
  echo "deps.sh: $*" >&2
  exit 1
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  else
    command -v sudo >/dev/null || fail "sudo is missing; as root, run: $*"
    sudo "$@"
  fi
}

installed() {
  [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ]]
}

lists_updated=false
update_lists() {
  # One broken third-party source should not stop us; a package that cannot be found will.
  $lists_updated || as_root apt-get update -q || true
  lists_updated=true
}

install_missing() {
  local package missing=() had_php=false
  for package in "$@"; do
    installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}"
  if installed php-common; then had_php=true; fi
  update_lists
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "${missing[@]}"
  # PHP brings a timer that sweeps a web server's sessions, and we installed no web server.
  if ! $had_php && installed php-common; then
    as_root rm -f /etc/systemd/system/timers.target.wants/phpsessionclean.timer
    if [[ -d /run/systemd/system ]]; then as_root systemctl stop phpsessionclean.timer; fi
  fi
}

is_offered() {
  apt-cache show "$1" 2>/dev/null | grep '^Filename:' >/dev/null
}

# Newer releases have dropped Twenty Twenty-One; there, take the theme that WordPress recommends.
theme_package() {
  if is_offered wordpress-theme-twentytwentyone; then
    echo wordpress-theme-twentytwentyone
  else
    apt-cache depends wordpress | grep -o 'wordpress-theme-[a-z]*' | tail -n 1
  fi
}

# Adds the files of these packages to .cache/wordpress.
unpack() {
  local archive
  echo "Unpacking $* into .cache/wordpress"
  rm -rf "$unpacked.partial"
  mkdir -p "$unpacked.partial"
  (
    cd "$unpacked.partial"
    apt-get download -q "$@"
    for archive in *.deb; do dpkg -x "$archive" .; done
    rm ./*.deb
  )
  if [[ -d $unpacked ]]; then cp -a "$unpacked/." "$unpacked.partial"; fi
  rm -rf "$unpacked"
  mv "$unpacked.partial" "$unpacked"
}

has_wordpress_file() {
  [[ -f /usr/share/wordpress/$1 || -f $unpacked/usr/share/wordpress/$1 ]]
}

unpack_wordpress() {
  local theme
  if ! has_wordpress_file wp-settings.php; then
    update_lists
    unpack "${unpacked_packages[@]}" "$(theme_package)"
  fi
  for theme in "${themes[@]}"; do
    if has_wordpress_file "wp-content/themes/$theme/style.css"; then continue; fi
    update_lists
    if is_offered "wordpress-theme-$theme"; then unpack "wordpress-theme-$theme"; fi
  done
}

require_toolchains() {
  command -v cargo >/dev/null || fail "Rust is missing: install it with rustup"
  command -v npm >/dev/null || fail "Node is missing: install Node 20.19 or later, with npm"
}

add_rust_linters() {
  if cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1; then return; fi
  command -v rustup >/dev/null || fail "rustfmt or clippy is missing, and there is no rustup to add them"
  rustup component add rustfmt clippy
}

(($#)) || fail "usage: deps.sh run|site|test|package|bench..."
command -v apt-get >/dev/null || fail "this needs Debian or Ubuntu; elsewhere, install the packages that it lists"

packages=()
for group in "$@"; do
  case $group in
    run) packages+=("${run_packages[@]}") ;;
    site) packages+=("${site_packages[@]}") ;;
    test) packages+=("${run_packages[@]}" "${site_packages[@]}" "${test_packages[@]}") ;;
    package) packages+=("${run_packages[@]}" "${package_packages[@]}") ;;
    bench) packages+=("${run_packages[@]}" "${site_packages[@]}" "${bench_packages[@]}") ;;
    *) fail "no group named '$group': choose run, site, test, package or bench" ;;
  esac
done

if [[ $* =~ run|test|package|bench ]]; then require_toolchains; fi
install_missing "${packages[@]}"
if [[ $* =~ site|test|bench ]]; then unpack_wordpress; fi
if [[ $* =~ test ]]; then add_rust_linters; fi
