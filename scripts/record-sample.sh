#!/usr/bin/env bash
# Writes examples/sample: the demo site as the built command pulls it, and its pictures.
set -euo pipefail

repo=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [[ ${1:-} != --demo-is-up ]]; then
  exec "$repo/scripts/demo.sh" "$repo/scripts/record-sample.sh" --demo-is-up
fi

sample=$repo/examples/sample
mkdir -p "$sample"
rm -f "$sample"/*.jpg
find "$FIELDWORK_SITE_DIR/www/wp-content/uploads" -name '*.jpg' -not -regex '.*-[0-9]+x[0-9]+\.jpg' \
  -exec cp {} "$sample" \;

# One line for each fact and record, so that a new recording makes a readable change.
sqlite3 "$FIELDWORK_DATA_DIR"/sites/*/site.db <<'SQL' | sed "s#$SITE_URL#https://slackwater.example#g" >"$sample/site.json"
SELECT '{"facts": {' || char(10) || group_concat(json_quote(key) || ': ' || value, ',' || char(10))
FROM (SELECT * FROM state WHERE key IN ('model', 'forms', 'forms_version') ORDER BY key);
SELECT '}, "records": [' || char(10) || group_concat(json_object(
  'type', type,
  'id', site_id,
  'can_edit', json(iif(can_edit, 'true', 'false')),
  'can_delete', json(iif(can_delete, 'true', 'false')),
  'values', json(base)), ',' || char(10))
FROM (SELECT * FROM records WHERE NOT gone ORDER BY type != 'model', type, site_id);
SELECT ']}';
SQL
