-- Derived, so that what waits is counted without reading it. NULL until the record is next saved.
ALTER TABLE work ADD COLUMN state TEXT;
CREATE INDEX work_by_state ON work (state, type);
