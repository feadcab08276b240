#!/usr/bin/env bash
# Type-checks the plugin with Mago, against the WordPress that site.sh uses. Arguments go to `mago analyze`.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# The newest release that builds with Rust 1.95.
version=1.23.0
root=${XDG_CACHE_HOME:-$HOME/.cache}/fieldwork/mago-$version

core=${WORDPRESS:-/usr/share/wordpress}
[[ -f $core/wp-settings.php ]] || core=${WORDPRESS:-.cache/wordpress/usr/share/wordpress}
if [[ ! -f $core/wp-settings.php ]]; then
  echo "analyse-php.sh: no WordPress in $core: run scripts/deps.sh site, or set WORDPRESS" >&2
  exit 1
fi
mkdir -p .cache
ln -sfn "$(realpath "$core")" .cache/analysed-wordpress

if [[ ! -x $root/bin/mago ]]; then
  echo "Building Mago $version into $root, once"
  # Optimising it would take far longer than it ever saves.
  env -u CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 \
    cargo install mago --version "$version" --locked --debug --root "$root"
fi
MAGO_LOG=warn exec "$root/bin/mago" analyze "$@"
