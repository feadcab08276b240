// Generated from Rust by `UPDATE_BINDINGS=1 cargo test --workspace --bin fieldwork-app`.

export type Commands = {
  sites: { args: { [none: string]: never }; reply: Array<SiteState> };
  has_keychain: { args: { [none: string]: never }; reply: boolean };
  has_password: { args: { site: string }; reply: boolean };
  find_site: { args: { address: string; allow_http: boolean }; reply: FoundSite };
  sign_in: { args: { site: string | null; method: SignInMethod }; reply: string };
  cancel_approval: { args: { [none: string]: never }; reply: null };
  remove_site: { args: { site: string; discard_unsent: boolean }; reply: null };
  repair_site: { args: { site: string }; reply: Recovery };
  sync: { args: { site: string; request: SyncRequest }; reply: null };
  cancel_sync: { args: { site: string }; reply: null };
  set_auto_sync: { args: { site: string; on: boolean }; reply: null };
  check: { args: { site: string }; reply: Array<Finding> };
  schema: { args: { site: string }; reply: Schema };
  summary: { args: { site: string }; reply: Summary };
  status: { args: { site: string }; reply: Status };
  list: { args: { site: string; type: string; query: Query }; reply: Page };
  get: { args: { site: string; type: string; key: string }; reply: Record };
  create: { args: { site: string; type: string; edits: Array<Edit> }; reply: Record };
  apply: { args: { site: string; type: string; keys: Array<string>; action: Action }; reply: null };
  resolve: { args: { site: string; type: string; key: string; name: string | null; keep: Keep }; reply: Record | null };
  history: { args: { site: string; type: string; key: string }; reply: Array<HistoryEntry> };
  restore_version: { args: { site: string; type: string; key: string; entry: number; side: Side }; reply: Record };
  undo: { args: { site: string }; reply: string | null };
  redo: { args: { site: string }; reply: string | null };
  export_unsent: { args: { site: string }; reply: number | null };
  import_unsent: { args: { site: string }; reply: Recovery | null };
  save_plugin: { args: { [none: string]: never }; reply: boolean };
  open_link: { args: { site: string; link: Link }; reply: null };
  answer_close: { args: { close: boolean }; reply: null };
};

export type Access = "editable" | "on_create" | "read_only";

/**
 * What can be done to one record or to many, as one step of undo.
 */
export type Action = { "action": "set", edits: Array<Edit>, } | { "action": "type", edits: Array<Edit>, } | { "action": "trash" } | { "action": "restore" } | { "action": "delete" } | { "action": "revert", names: Array<string>, } | { "action": "hold" } | { "action": "release" } | { "action": "dismiss_notices" };

export type Change = { name: string, label: string, before: Shown, after: Shown, };

export type Choice = { value: string, label: string, };

/**
 * One value that both sides changed.
 */
export type Clash = { name: string, label: string, original: Shown, mine: Shown, theirs: Shown, };

export type Conflict = { "kind": "values", values: Array<Clash>, } | { "kind": "deleted_there" } | { "kind": "trashed_there" } | { "kind": "edited_there", changes: Array<Change>, };

/**
 * How a value is edited, and so which JSON it holds.
 */
export type Control = { "kind": "line" } | { "kind": "text" } | { "kind": "source" } | { "kind": "integer" } | { "kind": "toggle" } | { "kind": "date_time" } | { "kind": "choice", choices: Array<Choice>, } | { "kind": "choices", choices: Array<Choice>, } | { "kind": "reference", target: string, } | { "kind": "references", target: string, };

export type Edit = {
/**
 * A value's name, or `meta.KEY`.
 */
name: string, value: Input,
/**
 * The value that the user was editing. If a sync has replaced it since, the two are merged or conflict.
 */
seen?: Input, };

export type ErrorKind = "offline" | "sign_in" | "plain_http" | "site" | "invalid" | "not_found" | "read_only" | "unsent" | "removals" | "cancelled" | "disk_full" | "store_damaged" | "store_too_new" | "system";

/**
 * One line of "check this site".
 */
export type Finding = { subject: string, verdict: Verdict, message: string, remedy: string | null, };

export type FoundSite = { title: string, url: string, };

export type HistoryEntry = { entry: number,
/**
 * RFC 3339.
 */
at: string, origin: Origin, label: string, changes: Array<Change>, };

/**
 * A value as a caller gives it.
 */
export type Input = { "text": string } | { "json": JsonValue } | { "rows": Array<MetaValue> };

export type Intent = "create" | "update" | "trash" | "restore" | "delete";

export type JsonValue = number | string | boolean | Array<JsonValue> | { [key in string]: JsonValue } | null;

export type Keep = "mine" | "theirs" | { "edited": Input };

export type Kind = "post" | "term" | "comment" | "user" | "settings";

/**
 * A page of the site to open in the browser.
 */
export type Link = { "page": "home" } | { "page": "upload_plugin" } | { "page": "application_passwords" } | { "page": "view", type: string, key: string, } | { "page": "edit_in_admin", type: string, key: string, };

export type MetaEntry = { key: string, rows: Array<MetaValue>,
/**
 * False for the keys that hold roles, sessions and file paths.
 */
editable: boolean, };

/**
 * A meta row, or a node of a serialized array. Numbers are kept as text so that no digit changes.
 */
export type MetaValue = { "kind": "text", "value": string } | { "kind": "int", "value": string } | { "kind": "float", "value": string } | { "kind": "bool", "value": boolean } | { "kind": "null" } | { "kind": "array", "value": Array<[string, MetaValue]> } | { "kind": "opaque", "value": string };

/**
 * The site accepted a save but stored something else. What the user had is also in the record's history.
 */
export type Notice = { type: string, key: string, id: RecordId, title: string, message: string,
/**
 * From what the user had to what the site stored.
 */
change: Change, };

export type Origin = "here" | "site";

/**
 * How the last sync ended: with a report or with a problem.
 */
export type Outcome = { request: SyncRequest, report: SyncReport | null, problem: Problem | null, };

export type Page = {
/**
 * All records that match, not only those in `rows`.
 */
total: number, rows: Array<Row>, };

/**
 * A record with work that the site does not have yet.
 */
export type Pending = { type: string, key: string, id: RecordId, title: string, intent: Intent, state: RecordState,
/**
 * From what the site has to what will be sent.
 */
changes: Array<Change>, conflict: Conflict | null,
/**
 * Why the last sync did not send it.
 */
reason: string | null,
/**
 * It was sent and no answer came. The next sync finds out whether it arrived.
 */
unconfirmed: boolean, };

export type Problem = { kind: ErrorKind, message: string, remedy: string | null, };

export type Query = {
/**
 * Every word must start a word of the record's text or meta. Case and accents are ignored.
 */
search?: string,
/**
 * Without it, all but the trash and spam; `any` takes those too.
 */
status?: string,
/**
 * Without it, dated records come newest first and others by title.
 */
sort?: Sort, descending?: boolean, offset?: number, limit?: number, };

export type Record = { type: string,
/**
 * As [`Row::key`].
 */
key: string, id: RecordId,
/**
 * Plain text; may be empty.
 */
title: string,
/**
 * By [`super::ValueInfo::name`], with the user's edits applied. A name that the site withholds is absent.
 */
values: { [key in string]: JsonValue }, meta: Array<MetaEntry>,
/**
 * For each reference value, the titles of its targets by id.
 */
titles: { [key in string]: { [key in string]: string } },
/**
 * Why this account cannot edit the record.
 */
read_only: string | null,
/**
 * Whether this account may trash or delete it.
 */
can_delete: boolean, pending: Pending | null, notices: Array<Notice>, };

/**
 * The site's id, or the local one (`new-…`) of a record that the site does not have yet.
 */
export type RecordId = number | string;

export type RecordState = "synced" | "waiting" | "held" | "refused" | "conflict";

/**
 * What came of bringing unsent work into a store, from a file or from a damaged store.
 */
export type Recovery = { records: number, warnings: Array<string>, };

/**
 * A line of a list.
 */
export type Row = {
/**
 * Names the record in any call, and stays the same when a sync gives it the site's id.
 */
key: string, id: RecordId,
/**
 * Plain text; may be empty.
 */
title: string,
/**
 * A second line of plain text: the author, the parent, an email address, who commented on what.
 */
detail: string, status: string | null, date: string | null, state: RecordState, can_edit: boolean, };

/**
 * Empty until the site has been read once.
 */
export type Schema = { title: string,
/**
 * The display name of the signed-in account.
 */
account: string,
/**
 * Whether the companion plugin answered at the last sync.
 */
plugin: boolean,
/**
 * Whether this account sees meta keys that start with an underscore.
 */
hidden_meta: boolean, types: Array<TypeInfo>, };

export type ShellEvent = { "kind": "sites" } | { "kind": "store", site: string, } | { "kind": "closing" };

/**
 * A value ready to be shown.
 */
export type Shown = {
/**
 * For people: references and choices by name, arrays as indented lines.
 */
text: string,
/**
 * What an edit would give to set this value.
 */
input: Input, };

/**
 * One side of a history entry.
 */
export type Side = "before" | "after";

/**
 * Where the shell is to get a password. The window never holds one.
 */
export type SignInMethod = { "by": "browser" } | { "by": "clipboard", user: string, };

export type SiteInfo = { name: string, url: string, user: string, auto_sync: boolean, };

export type SiteState = { info: SiteInfo,
/**
 * Present while a sync runs.
 */
progress: SyncProgress | null, outcome: Outcome | null, };

export type Sort = "date" | "modified" | "title" | "status" | "order" | "id";

export type Status = { summary: Summary, pending: Array<Pending>, notices: Array<Notice>, };

/**
 * Counts of records, by state.
 */
export type Summary = { waiting: number, held: number, refused: number, conflicts: number, notices: number,
/**
 * When the site was last read to the end, in RFC 3339.
 */
last_sync: string | null,
/**
 * What undo and redo would do.
 */
undo: string | null, redo: string | null, };

export type SyncProgress = { label: string, done: number,
/**
 * 0 while unknown.
 */
total: number, };

export type SyncReport = {
/**
 * Records that arrived or changed.
 */
received: number,
/**
 * Records that the site has deleted.
 */
removed: number, sent: number,
/**
 * What remains.
 */
summary: Summary,
/**
 * Those that this sync raised.
 */
notices: Array<Notice>,
/**
 * What could not be read, and other things to tell the user.
 */
warnings: Array<string>, };

export type SyncRequest = { pull_only: boolean, full: boolean, allow_removals: boolean, };

export type TypeInfo = {
/**
 * What commands call this type.
 */
name: string, kind: Kind, label: string, singular: string, hierarchical: boolean, can_create: boolean,
/**
 * False where the only way to remove a record is for good.
 */
can_trash: boolean,
/**
 * False once the site stops offering the type; its records stay, and edits to them wait.
 */
offered: boolean,
/**
 * The value that names a record, if one does.
 */
title_value: string | null, values: Array<ValueInfo>,
/**
 * Every status that a record may have, the trash included.
 */
statuses: Array<Choice>,
/**
 * The only meta keys that the site takes; null when it takes any.
 */
meta_keys: Array<string> | null,
/**
 * Records outside the trash.
 */
count: number, };

export type ValueInfo = { name: string, label: string, control: Control, access: Access, };

export type Verdict = "good" | "warning" | "problem";
