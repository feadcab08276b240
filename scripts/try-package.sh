#!/usr/bin/env bash
# Installs the deb in dist/, does the main job with it as an ordinary user outside the checkout, and removes it.
set -euo pipefail

repo=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
site=$repo/scripts/site.sh

fail() {
  echo "try-package.sh: $*" >&2
  exit 1
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# With an empty environment and a new home, so that nothing of the developer's helps.
as_user() {
  local drop=()
  if ((EUID == 0)); then drop=(setpriv --reuid nobody --regid nogroup --clear-groups); fi
  (cd "$home" && "${drop[@]}" env -i PATH=/usr/bin:/bin LANG=C.UTF-8 NO_AT_BRIDGE=1 HOME="$home" FIELDWORK_KEYCHAIN=off \
    FIELDWORK_PASSWORD="$SITE_PASSWORD" "$@")
}

on_site() {
  "$site" sql "$FIELDWORK_SITE_DIR" --skip-column-names <<<"$1"
}

expect() {
  [[ $2 == "$3" ]] || fail "$1: expected '$3', found '$2'"
  echo "ok: $1"
}

if [[ ${1:-} != --site-is-up ]]; then
  if dpkg -s fieldwork >/dev/null 2>&1; then fail "Fieldwork is installed already, and this would remove it"; fi
  debs=("$repo"/dist/*.deb)
  [[ -f ${debs[0]} ]] || fail "there is no deb in dist/: run make package"
  trap 'as_root dpkg --purge fieldwork' EXIT
  as_root apt-get install -qy --no-install-recommends "${debs[0]}"
  "$site" with "$repo/scripts/try-package.sh" --site-is-up
  exit
fi

# shellcheck source=/dev/null
source "$FIELDWORK_SITE_DIR/env"
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
if ((EUID == 0)); then chown nobody "$home"; fi

desktop-file-validate /usr/share/applications/Fieldwork.desktop
echo "ok: the desktop entry"
expect "files that others cannot read" "$(dpkg -L fieldwork | xargs -d '\n' -I {} find {} -maxdepth 0 ! -perm -o+r)" ""

as_user fieldwork plugin export plugin.zip
unzip -q "$home/plugin.zip" -d "$home"
rm -f "$FIELDWORK_SITE_DIR/www/wp-content/plugins/fieldwork"
cp -r "$home/fieldwork" "$FIELDWORK_SITE_DIR/www/wp-content/plugins"
"$site" plugin "$FIELDWORK_SITE_DIR" on

as_user fieldwork site add "$SITE_URL" --user "$SITE_USER"
as_user fieldwork pull
"$site" web "$FIELDWORK_SITE_DIR" stop
as_user fieldwork set post 1 title='Edited offline' meta._room=Attic
"$site" web "$FIELDWORK_SITE_DIR" start
as_user fieldwork sync
expect "the title on the site" "$(on_site 'SELECT post_title FROM wp_posts WHERE ID = 1')" "Edited offline"
expect "the hidden field on the site" "$(on_site "SELECT meta_value FROM wp_postmeta WHERE meta_key = '_room'")" Attic

# The window makes a post from the keyboard, and sends it. Its title names the site once the page is up.
cat >"$home/window.sh" <<'SCRIPT'
set -eu
wait_for() {
  for _ in $(seq 300); do
    if "$@" >/dev/null; then return; fi
    sleep 0.2
  done
  echo "gave up waiting for: $*" >&2
  exit 1
}
posts_hold() { fieldwork --json list post | grep "$1"; }
all_sent() { ! posts_hold '"id": *"new-'; }
fieldwork-app &
trap 'kill $!' EXIT
wait_for xdotool search --onlyvisible --name '.+Fieldwork$'
xdotool search --onlyvisible --name 'Fieldwork$' windowfocus --sync
xdotool sleep 3 key ctrl+n
wait_for posts_hold '"id": *"new-'
xdotool sleep 2 type 'Typed in the window'
wait_for posts_hold 'Typed in the window'
fieldwork site auto-sync on
wait_for all_sent
SCRIPT
as_user xvfb-run --auto-servernum dbus-run-session bash window.sh
expect "the window's post on the site" \
  "$(on_site "SELECT count(*) FROM wp_posts WHERE post_type = 'post' AND post_title = 'Typed in the window'")" 1
