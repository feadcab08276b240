-- Derived: each value of 256 neighbouring records in one row, so that a sort or filter reads one column and not the
-- records. `data` has a line `RECORD<tab>JSON` for each that has the value. Content and long values have no JSON.
CREATE TABLE cells (
    type TEXT NOT NULL,
    name TEXT NOT NULL,
    chunk INTEGER NOT NULL,
    data TEXT NOT NULL,
    PRIMARY KEY (type, name, chunk)
) STRICT;

WITH listed AS (
    SELECT listing.type, listing.record, iif(json_valid(base), base, '{}') AS base,
        iif(json_valid(work), work, '{}') AS work
    FROM listing JOIN records ON records.id = listing.record LEFT JOIN work ON work.record = listing.record
), present (type, record, name, json) AS (
    SELECT listed.type, record, own.key,
        CASE
            WHEN own.key = 'content' THEN ''
            WHEN own.type = 'text' THEN json_quote(own.value)
            WHEN own.type IN ('true', 'false', 'null') THEN own.type
            ELSE own.value
        END
    FROM listed, json_each(base) AS own
    WHERE NOT EXISTS (SELECT 1 FROM json_each(work, '$.edits') AS edit WHERE edit.key = own.key)
    UNION ALL
    SELECT listed.type, record, edit.key, edit.value -> '$.mine' FROM listed, json_each(work, '$.edits') AS edit
)
INSERT INTO cells
SELECT type, name, record / 256,
    group_concat(record || char(9) || iif(name = 'content' OR octet_length(json) > 1024, '', json) || char(10), '')
FROM present WHERE json != 'null' AND name NOT LIKE '@%' GROUP BY type, name, record / 256;

-- Each edit looks for these, and a bulk change may have left work on every record.
CREATE INDEX work_yielding ON work (record) WHERE instr(work, '"yielded":');
CREATE INDEX work_moved ON work (record) WHERE instr(work, '@after');
