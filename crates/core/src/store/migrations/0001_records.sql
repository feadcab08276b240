-- Small facts as JSON: the site's model, the feed cursor, the times of syncs.
CREATE TABLE state (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

-- Grows with each write, so that one process sees another's.
CREATE TABLE revision (number INTEGER NOT NULL) STRICT;
INSERT INTO revision VALUES (0);

-- What the site last said.
CREATE TABLE records (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    type TEXT NOT NULL,
    kind TEXT NOT NULL,
    site_id INTEGER,
    local_id TEXT,
    stamp TEXT,
    sight TEXT NOT NULL,
    can_edit INTEGER NOT NULL,
    can_delete INTEGER NOT NULL,
    gone INTEGER NOT NULL,
    base TEXT NOT NULL
) STRICT;
CREATE UNIQUE INDEX records_by_site_id ON records (type, site_id);

-- Every local id that was ever printed, so that each keeps working.
CREATE TABLE local_ids (
    local_id TEXT PRIMARY KEY,
    record INTEGER NOT NULL REFERENCES records ON DELETE CASCADE
) STRICT;
CREATE INDEX local_ids_by_record ON local_ids (record);

-- What the user changed. It repeats the record's identity, so that it can be rescued without `records`.
CREATE TABLE work (
    record INTEGER PRIMARY KEY REFERENCES records ON DELETE CASCADE,
    type TEXT NOT NULL,
    kind TEXT NOT NULL,
    site_id INTEGER,
    local_id TEXT,
    work TEXT NOT NULL
) STRICT;
CREATE INDEX work_by_type ON work (type, kind);

-- `listing` and `search` are derived from the two above.
CREATE TABLE listing (
    record INTEGER PRIMARY KEY REFERENCES records ON DELETE CASCADE,
    type TEXT NOT NULL,
    site_id INTEGER NOT NULL,
    title TEXT NOT NULL,
    sort_title TEXT NOT NULL,
    status TEXT,
    date TEXT,
    modified TEXT,
    menu_order INTEGER NOT NULL
) STRICT;
CREATE INDEX listing_by_date ON listing (type, date, site_id, record, status);
CREATE INDEX listing_by_title ON listing (type, sort_title, site_id, record, status);
CREATE VIRTUAL TABLE search USING fts5(words, content = '', contentless_delete = 1, tokenize = 'ascii');

-- Derived too, for the media library. `post` and `item` hold either kind of id; `checksum` is of a file added here.
CREATE TABLE media (
    record INTEGER PRIMARY KEY REFERENCES records ON DELETE CASCADE,
    kind TEXT NOT NULL,
    mime TEXT NOT NULL,
    extension TEXT NOT NULL,
    post TEXT,
    url TEXT NOT NULL,
    checksum TEXT,
    cache_name TEXT NOT NULL
) STRICT;
CREATE INDEX media_by_post ON media (post) WHERE post NOT NULL;
CREATE INDEX media_by_url ON media (url);
CREATE INDEX media_by_checksum ON media (checksum) WHERE checksum NOT NULL;
CREATE TABLE featured (
    record INTEGER PRIMARY KEY REFERENCES records ON DELETE CASCADE,
    type TEXT NOT NULL,
    item TEXT NOT NULL
) STRICT;

-- One step of undo.
CREATE TABLE steps (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    label TEXT NOT NULL,
    undone INTEGER NOT NULL DEFAULT 0
) STRICT;

-- `changes` maps each name to [before, after]. `at` is in Unix milliseconds.
CREATE TABLE history (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    record INTEGER NOT NULL REFERENCES records ON DELETE CASCADE,
    step INTEGER REFERENCES steps ON DELETE SET NULL,
    at INTEGER NOT NULL,
    from_site INTEGER NOT NULL,
    label TEXT NOT NULL,
    changes TEXT NOT NULL
) STRICT;
CREATE INDEX history_by_record ON history (record, id);
CREATE INDEX history_by_step ON history (step) WHERE step IS NOT NULL;

CREATE TABLE notices (
    record INTEGER NOT NULL REFERENCES records ON DELETE CASCADE,
    name TEXT NOT NULL,
    message TEXT NOT NULL,
    mine TEXT NOT NULL,
    stored TEXT NOT NULL,
    PRIMARY KEY (record, name)
) STRICT;
