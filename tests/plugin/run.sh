#!/usr/bin/env bash
# Tests the companion plugin on a throwaway WordPress. Arguments name files in cases/; WORDPRESS picks another core.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
site=$here/../../scripts/site.sh

if [[ ${1:-} != --inside ]]; then
  exec "$site" with "$here/run.sh" --inside "$@"
fi
shift
ln -s "$here/fixture.php" "$FIELDWORK_SITE_DIR/www/wp-content/mu-plugins/fixture.php"
"$site" plugin "$FIELDWORK_SITE_DIR" on
"$site" php "$FIELDWORK_SITE_DIR" "$here/main.php" "$@"
