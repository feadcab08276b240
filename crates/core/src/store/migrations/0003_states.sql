-- Derived, so that what waits is counted without reading it. NULL until the record is next saved.
ALTER TABLE work ADD COLUMN state TEXT;
CREATE INDEX work_by_state ON work (state, type);

-- A first pull then writes fewer segments of the search index, and merges each fewer times.
INSERT INTO search (search, rank) VALUES ('hashsize', 8388608);
INSERT INTO search (search, rank) VALUES ('automerge', 8);
