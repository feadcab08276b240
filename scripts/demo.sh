#!/usr/bin/env bash
# Opens the built app on a throwaway demo site, or runs the given command in its place.
# Everything lives in the site's folder and goes with it.
set -euo pipefail

repo=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
site=$repo/scripts/site.sh
binaries=${CARGO_TARGET_DIR:-$repo/target}/debug

if [[ ${1:-} != --site-is-up ]]; then
  echo "Starting WordPress..."
  exec "$site" with "$repo/scripts/demo.sh" --site-is-up "$@"
fi
shift

"$site" plugin "$FIELDWORK_SITE_DIR" on
"$site" demo "$FIELDWORK_SITE_DIR"
# shellcheck source=/dev/null
source "$FIELDWORK_SITE_DIR/env"

export SITE_URL FIELDWORK_DATA_DIR=$FIELDWORK_SITE_DIR/app FIELDWORK_PASSWORD=$SITE_PASSWORD FIELDWORK_KEYCHAIN=off
"$binaries/fieldwork" site add "$SITE_URL" --user "$SITE_USER" --name "Slack Water Books"
"$binaries/fieldwork" model import "$repo/examples/library.json"
"$binaries/fieldwork" sync
if (($#)); then exec "$@"; fi

cat <<TEXT

  Site       $SITE_URL
  wp-admin   $SITE_URL/wp-admin/   (log in as admin, password admin)
  Offline    scripts/site.sh web $FIELDWORK_SITE_DIR stop   (or start)

Close the window or press Ctrl-C to stop the site and remove it.
TEXT
exec "$binaries/fieldwork-app"
