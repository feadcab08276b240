#!/usr/bin/env bash
# A throwaway real WordPress on loopback: MariaDB on a private socket, PHP's own web server in front.
set -euo pipefail

repo=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
PATH=$PATH:/usr/sbin

usage() {
  cat >&2 <<'TEXT'
usage: site.sh up DIR [PORT]           create or restart a site; DIR/env says how to reach it
       site.sh down DIR                stop it, keeping its data
       site.sh web DIR stop|start      the web server alone
       site.sh plugin DIR on|off       activate or deactivate the companion plugin
       site.sh demo DIR                load the demo content
       site.sh php DIR FILE [ARG...]   run a PHP file inside WordPress
       site.sh sql DIR [OPTION...]     run the SQL on standard input
       site.sh with COMMAND [ARG...]   run COMMAND with a temporary site in $FIELDWORK_SITE_DIR
TEXT
  exit 2
}

fail() {
  echo "site.sh: $*" >&2
  exit 1
}

# shellcheck source=scripts/site/servers.sh
source "$repo/scripts/site/servers.sh"

find_core() {
  local folder
  for folder in "${WORDPRESS:-/usr/share/wordpress}" "${WORDPRESS:-$repo/.cache/wordpress/usr/share/wordpress}"; do
    if [[ -f $folder/wp-settings.php ]]; then
      realpath "$folder"
      return
    fi
  done
  fail "no WordPress in ${WORDPRESS:-/usr/share/wordpress or .cache}: run scripts/deps.sh site, or set WORDPRESS"
}

# Links everything in the folder $1 into the folder $2, leaving alone what is there already.
link_all() {
  local entry
  for entry in "$1"/*; do
    if [[ -e $entry && ! -e $2/${entry##*/} ]]; then ln -sfn "$(realpath "$entry")" "$2/${entry##*/}"; fi
  done
}

lay_out() {
  local core content=$dir/www/wp-content
  core=$(find_core)
  mkdir -p "$content"/{mu-plugins,plugins,themes,uploads} "$dir/sites"
  echo "<?php require FIELDWORK_HARNESS . '/wp-config.php';" >"$dir/www/wp-config.php"
  link_all "$core" "$dir/www"
  link_all "$core/wp-content/themes" "$content/themes"
  link_all /usr/share/wordpress/wp-content/themes "$content/themes"
  link_all "$repo/.cache/wordpress/usr/share/wordpress/wp-content/themes" "$content/themes"
  ln -sfn "$repo/plugin" "$content/plugins/fieldwork"
}

run_php() {
  FIELDWORK_SITE_DIR=$dir php -d memory_limit=2G -d display_errors=stderr -d log_errors=0 \
    -d "auto_prepend_file=\"$repo/scripts/site/boot.php\"" "$@"
}

up() {
  local port=${1:-}
  [[ $port =~ ^([1-9][0-9]{0,4})?$ && ${port:-1} -lt 65536 ]] || fail "'$port' is not a port"
  down
  trap down EXIT
  mkdir -p "$dir"
  chmod 700 "$dir"
  [[ -f $dir/env ]] || lay_out
  if [[ -n ${FIELDWORK_PLUGINS:-} ]]; then
    [[ -d $FIELDWORK_PLUGINS ]] || fail "FIELDWORK_PLUGINS is not a folder: $FIELDWORK_PLUGINS"
    link_all "$FIELDWORK_PLUGINS" "$dir/www/wp-content/plugins"
  fi
  start_database
  if [[ -z $port && -f $dir/port ]]; then port=$(<"$dir/port"); fi
  echo "${port:-$(free_port)}" >"$dir/port"
  start_web
  [[ -f $dir/password ]] || FIELDWORK_SITE_DIR=$dir php "$repo/scripts/site/install.php"
  printf 'SITE_URL=%q\nSITE_USER=admin\nSITE_PASSWORD=%q\nDB_SOCKET=%q\n' \
    "http://127.0.0.1:$(<"$dir/port")" "$(<"$dir/password")" "$dir/db.sock" >"$dir/env"
  trap - EXIT
  cat "$dir/env"
}

down() {
  stop web
  stop db
}

with() {
  dir=$(realpath "$(mktemp -d -t fieldwork-site.XXXXXX)")
  # A second Ctrl-C must not cut the cleaning short.
  trap 'trap "" INT TERM HUP; down; rm -rf "$dir"' EXIT
  trap 'exit 130' INT
  trap 'exit 143' TERM HUP
  "$repo/scripts/site.sh" up "$dir" </dev/null >/dev/null
  FIELDWORK_SITE_DIR=$dir "$@"
}

(($# >= 2)) || usage
verb=$1
shift
if [[ $verb == with ]]; then
  with "$@"
  exit
fi

dir=$(realpath -m -- "$1")
shift
case $verb in
  up | down) ;;
  web | plugin | demo | php | sql) [[ -f $dir/env ]] || fail "no site in $dir: run site.sh up first" ;;
  *) usage ;;
esac

case $verb:${1:-} in
  up:*) up "$@" ;;
  down:) down ;;
  web:stop) stop web ;;
  web:start) running web || start_web ;;
  plugin:on | plugin:off) run_php "$repo/scripts/site/plugin.php" "$1" ;;
  demo:) run_php "$repo/examples/demo/load.php" ;;
  php:?*) run_php "$@" ;;
  sql:*) mariadb --no-defaults --socket="$dir/db.sock" --user=root --default-character-set=utf8mb4 "$@" wp ;;
  *) usage ;;
esac
