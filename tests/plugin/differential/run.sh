#!/usr/bin/env bash
# Makes the same edits in wp-admin and with the built `fieldwork` command, and compares the rows.
# Arguments name files in cases/. FIELDWORK_PLUGINS is a folder of further plugins; WORDPRESS picks another core.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
repo=$here/../../..
site=$repo/scripts/site.sh

export FIELDWORK_COMMAND=${FIELDWORK_COMMAND:-${CARGO_TARGET_DIR:-$repo/target}/debug/fieldwork}
if [[ ! -x $FIELDWORK_COMMAND ]]; then
  echo "There is no $FIELDWORK_COMMAND: run make build" >&2
  exit 1
fi
if [[ ${1:-} != --inside ]]; then
  exec "$site" with "$here/run.sh" --inside "$@"
fi
shift
"$site" plugin "$FIELDWORK_SITE_DIR" on
"$site" php "$FIELDWORK_SITE_DIR" "$here/main.php" "$@"
