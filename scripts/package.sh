#!/usr/bin/env bash
# Builds this system's installers and the plugin's zip into dist/. The UI must be built first.
# Arguments name the bundles, in place of the system's usual ones.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/.."
built=${CARGO_TARGET_DIR:-target}
stage=.cache/package
triple=$(rustc -vV | sed -n 's/^host: //p')
ending=
options=(--ci --config ../packaging/bundle.json)

build() {
  cargo build --release --workspace --locked --features fieldwork-app/custom-protocol \
    --bin fieldwork --bin fieldwork-app "$@"
}

build_universal() {
  local program
  triple=universal-apple-darwin
  build --target aarch64-apple-darwin --target x86_64-apple-darwin
  built=$built/$triple
  mkdir -p "$built/release"
  for program in fieldwork fieldwork-app; do
    lipo -create -output "$built/release/$program" "$built"/../{aarch64,x86_64}-apple-darwin/release/$program
  done
  options+=(--target "$triple")
}

# What the programs link to, with the versions that this build needs, and what they start.
linux_dependencies() {
  local programs tools='"ca-certificates", "xdg-utils", "desktop-file-utils"' deb rpm
  programs=("$(realpath "$built/release/fieldwork")" "$(realpath "$built/release/fieldwork-app")")
  # dpkg-shlibdeps only runs beside this file.
  mkdir "$stage/debian"
  touch "$stage/debian/control"
  deb=$(cd "$stage" && dpkg-shlibdeps -O "${programs[@]}" 2>/dev/null | sed 's/^shlibs:Depends=//; s/, /", "/g')
  rpm=$(objdump -p "${programs[@]}" |
    awk '$1 == "NEEDED" { print "\"" $2 "()(64bit)\"," } $NF ~ /^GLIBC_2/ { print $NF >"'"$stage/glibc"'" }' | sort -u)
  rpm+="\"libc.so.6($(sort -V "$stage/glibc" | tail -n 1))(64bit)\""
  echo "{\"bundle\": {\"linux\": {\"deb\": {\"depends\": [\"$deb\", $tools]}, \"rpm\": {\"depends\": [$rpm, $tools]}}}}"
}

rm -rf "$stage" dist
mkdir -p "$stage" dist
case $triple in
  *-apple-darwin)
    bundles=(dmg)
    build_universal
    ;;
  *-windows-*)
    bundles=(nsis msi)
    ending=.exe
    # Tauri builds the C runtime into the app alone, and the command would need VCRUNTIME140.dll.
    export RUSTFLAGS="${RUSTFLAGS:-} -C target-feature=+crt-static"
    build
    ;;
  *)
    bundles=(deb rpm)
    build
    linux_dependencies >"$stage/depends.json"
    options+=(--config "../$stage/depends.json")
    ;;
esac
if (($#)); then bundles=("$@"); fi
if [[ -n ${WINDOWS_CERTIFICATE_THUMBPRINT:-} ]]; then
  # In a file: npx passes its arguments through cmd.exe, which ends them at a line break.
  cat >"$stage/signing.json" <<JSON
{"bundle": {"windows": {"certificateThumbprint": "$WINDOWS_CERTIFICATE_THUMBPRINT", "digestAlgorithm": "sha256",
  "timestampUrl": "${WINDOWS_TIMESTAMP_URL:?signing needs a timestamp server}"}}}
JSON
  options+=(--config "../$stage/signing.json")
fi

command=$stage/fieldwork-$triple$ending
cp "$built/release/fieldwork$ending" "$command"
"$command" --data-dir "$stage/data" plugin export "$stage/fieldwork-plugin.zip"
chmod 644 "$stage/fieldwork-plugin.zip"
for shell in bash zsh fish; do
  "$command" completions "$shell" >"$stage/completions.$shell"
done
node packaging/licences.mjs >"$stage/THIRD-PARTY.txt"
cat - LICENSE >"$stage/copyright" <<'TEXT'
Fieldwork is free software under the GNU General Public License, version 2 or later, which follows.
The works that it is built from are listed with their licences in /usr/lib/Fieldwork/THIRD-PARTY.txt.
Some are under the Apache licence, so these built programs come under version 3 or later:
see /usr/share/common-licenses/GPL-3.

TEXT

rm -rf "$built/release/bundle"
(cd packaging && npm ci)
(cd src-tauri && npx --prefix ../packaging tauri bundle "${options[@]}" --bundles "${bundles[@]}")
find "$built/release/bundle" -maxdepth 2 -type f \
  \( -name '*.deb' -o -name '*.rpm' -o -name '*.AppImage' -o -name '*.dmg' -o -name '*.exe' -o -name '*.msi' \) \
  -exec cp {} dist \;
cp "$stage/fieldwork-plugin.zip" dist
ls -l dist
