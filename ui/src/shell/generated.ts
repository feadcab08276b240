// Generated from Rust by `UPDATE_BINDINGS=1 cargo test --workspace --bin fieldwork-app`.

export type Commands = {
  sites: { args: { [none: string]: never }; reply: Array<SiteState> };
  has_keychain: { args: { [none: string]: never }; reply: boolean };
  has_password: { args: { site: string }; reply: boolean };
  find_site: { args: { address: string; allow_http: boolean }; reply: FoundSite };
  sign_in: { args: { site: string | null; method: SignInMethod }; reply: string };
  add_sample: { args: { [none: string]: never }; reply: string };
  cancel_approval: { args: { [none: string]: never }; reply: null };
  remove_site: { args: { site: string; discard_unsent: boolean }; reply: null };
  repair_site: { args: { site: string }; reply: Recovery };
  sync: { args: { site: string; request: SyncRequest }; reply: null };
  cancel_sync: { args: { site: string }; reply: null };
  set_auto_sync: { args: { site: string; on: boolean }; reply: null };
  check: { args: { site: string }; reply: Array<Finding> };
  schema: { args: { site: string }; reply: Schema };
  writing: { args: { site: string }; reply: Writing };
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
  form: { args: { site: string; type: string; key: string }; reply: Form };
  arrange: { args: { site: string; type: string; arrangement: Arrangement }; reply: null };
  assign_control: { args: { site: string; type: string; field: Field; input: string | null }; reply: null };
  unassign_control: { args: { site: string; type: string; key: string }; reply: null };
  targets: { args: { site: string; field: Field; search: string }; reply: Array<Target> };
  targets_by_id: { args: { site: string; field: Field; ids: Array<RecordId> }; reply: Array<Target> };
  design: { args: { site: string }; reply: DesignState };
  edit_design: { args: { site: string; edit: DesignEdit }; reply: null };
  add_preset: { args: { site: string; preset: Preset }; reply: string };
  preview_box: { args: { site: string; section: Section; key: string; values: { [key in string]: JsonValue } }; reply: Form };
  preview_key_change: { args: { site: string; change: KeyChange }; reply: KeyMove };
  change_key: { args: { site: string; change: KeyChange; move_data: boolean }; reply: KeyMove };
  import_model: { args: { site: string; replace: boolean }; reply: number | null };
  export_model: { args: { site: string }; reply: boolean };
  sheet_columns: { args: { site: string; type: string }; reply: Array<SheetColumn> };
  sheet_keys: { args: { site: string; type: string; query: SheetQuery }; reply: Array<string> };
  sheet_rows: { args: { site: string; type: string; keys: Array<string>; columns: Array<string> }; reply: Array<SheetRow | null> };
  sheet_copy: { args: { site: string; type: string; keys: Array<string>; columns: Array<string> }; reply: Array<Array<string>> };
  preview_change: { args: { site: string; type: string; change: SheetChange }; reply: ChangeReport };
  apply_change: { args: { site: string; type: string; change: SheetChange; options: ApplyOptions }; reply: ChangeReport };
  sheet_views: { args: { site: string; type: string }; reply: Array<SheetView> };
  save_sheet_view: { args: { site: string; type: string; view: SheetView }; reply: null };
  delete_sheet_view: { args: { site: string; type: string; name: string }; reply: null };
  navigation: { args: { site: string }; reply: Navigation };
  menu_lines: { args: { site: string; type: string; key: string }; reply: Array<MenuLine> };
  edit_menu: { args: { site: string; type: string; key: string; edit: MenuEdit }; reply: string | null };
  move_widget: { args: { site: string; widget: string; sidebar: string; after: string | null }; reply: null };
  assignments: { args: { site: string; type: string; key: string | null }; reply: Assignments };
  site_map: { args: { site: string; type: string }; reply: SiteMap };
  assign: { args: { site: string; type: string; keys: Array<string>; choices: { [key in string]: string }; branch: boolean }; reply: null };
  assign_defaults: { args: { site: string; type: string; choices: { [key in string]: string } }; reply: null };
  move_page: { args: { site: string; type: string; key: string; parent: string | null; after: string | null }; reply: null };
  media: { args: { site: string; query: MediaQuery }; reply: MediaPage };
  media_items: { args: { site: string; ids: Array<string> }; reply: Array<MediaItem | null> };
  media_details: { args: { site: string; key: string }; reply: MediaDetails };
  media_uses: { args: { site: string; key: string }; reply: Array<MediaUse> };
  media_overview: { args: { site: string }; reply: MediaOverview };
  set_media_settings: { args: { site: string; settings: MediaSettings }; reply: null };
  add_media: { args: { site: string; batch: number; source: MediaSource; options: AddOptions }; reply: Array<Added> };
  stop_adding: { args: { batch: number }; reply: null };
  edit_image: { args: { site: string; key: string; edit: ImageEdit }; reply: MediaDetails };
  uploads: { args: { site: string }; reply: Array<Upload> };
  fetch_original: { args: { site: string; key: string }; reply: null };
  save_original: { args: { site: string; key: string }; reply: boolean };
  media_cache: { args: { site: string }; reply: CacheState };
  clear_media_cache: { args: { site: string }; reply: null };
  export_file: { args: { site: string; type: string; format: TableFormat; options: ExportOptions }; reply: Exported | null };
  choose_import_file: { args: { [none: string]: never }; reply: string | null };
  preview_import: { args: { site: string; type: string; options: ImportOptions }; reply: ImportReport };
  import_file: { args: { site: string; type: string; options: ImportOptions }; reply: ImportReport };
  export_unsent: { args: { site: string }; reply: number | null };
  import_unsent: { args: { site: string }; reply: Recovery | null };
  save_plugin: { args: { [none: string]: never }; reply: boolean };
  open_link: { args: { site: string; link: Link }; reply: null };
  answer_close: { args: { close: boolean }; reply: null };
  find: { args: { site: string; text: string; limit: number }; reply: Array<Hit> };
  duplicate: { args: { site: string; type: string; key: string }; reply: Record };
  fill_menu: { args: { name: MenuName; entries: Array<MenuEntry> }; reply: null };
  name_window: { args: { site_title: string | null }; reply: null };
  about: { args: { [none: string]: never }; reply: About };
  show_logs: { args: { [none: string]: never }; reply: null };
  log_page_error: { args: { name: string; stack: string }; reply: null };
};

export type About = { version: string, licence: string, data_folder: string, };

export type Access = "editable" | "on_create" | "read_only";

/**
 * What can be done to one record or to many, as one step of undo.
 */
export type Action = { "action": "set", edits: Array<Edit>, } | { "action": "type", edits: Array<Edit>, } | { "action": "trash" } | { "action": "restore" } | { "action": "delete" } | { "action": "revert", names: Array<string>, } | { "action": "hold" } | { "action": "release" } | { "action": "dismiss_notices" };

/**
 * What is left out follows the site's [`MediaSettings`].
 */
export type AddOptions = {
/**
 * The field that the files are for: its `accept` and `resize` apply.
 */
field?: Field,
/**
 * The id of a post of any type.
 */
uploaded_to?: string,
/**
 * Wins over the field's and the site's. An empty one changes nothing.
 */
resize?: Resize, strip_location?: boolean,
/**
 * Add a file that the library has already.
 */
duplicate?: boolean,
/**
 * Where the site's allowed types are not known, leave the decision to it.
 */
any_type?: boolean, };

/**
 * What became of one file. It has either an `item` or a `problem`.
 */
export type Added = { name: string, item: MediaItem | null,
/**
 * `item` was in the library already.
 */
duplicate: boolean,
/**
 * Things to tell the user, such as a corrected extension.
 */
notes: Array<string>, problem: Problem | null, };

export type ApplyOptions = {
/**
 * A preview's digest. If the change would now do anything else, it fails and nothing changes.
 */
expect?: string,
/**
 * Changes the other cells although some are refused.
 */
skip_refused?: boolean, };

/**
 * How the user arranged a type's boxes, by key. Boxes that it does not name go where their design says.
 */
export type Arrangement = { main: Array<string>, side: Array<string>, collapsed: Array<string>, hidden: Array<string>, one_column: boolean, };

/**
 * The choices of one record, or the defaults of a type.
 */
export type Assignments = {
/**
 * Empty without the plugin, and for a type that has no pages on the site.
 */
slots: Array<Slot>,
/**
 * One for each slot.
 */
effects: Array<Effect>, can_edit: boolean,
/**
 * What else must be known to trust the effects, or why there are none.
 */
note: string | null, };

export type BoxContext = "normal" | "side" | "advanced";

export type BoxDesign = { title: string, show: ShowRules, context?: BoxContext, priority?: BoxPriority, tabs?: boolean, capability?: string, preset?: Preset | null, fields: Array<Field>, };

export type BoxPriority = "high" | "default" | "low";

/**
 * Where a box of the site's own comes from.
 */
export type BoxSource = "acf" | "cmb2" | "meta_box" | "traced" | "rest" | "assigned";

export type BulkAction = { "action": "set", input: CellInput, } | { "action": "clear" } | { "action": "add", input: CellInput, } | { "action": "remove", input: CellInput, } | { "action": "fill", from: string, } | { "action": "replace" } & Replacement;

export type CacheReport = { fetched: number, failed: number,
/**
 * The cache reached its limit first.
 */
full: boolean, };

export type CacheState = {
/**
 * Present while files are fetched.
 */
progress: SyncProgress | null, report: CacheReport | null, problem: Problem | null, };

export type CellEdit = { key: string, column: string, input: CellInput,
/**
 * What the user was editing, as in [`super::Edit::seen`].
 */
seen?: CellInput, };

export type CellInput = { "text": string } | { "pasted": string } | { "value": JsonValue };

export type CellProblem = { key: string, title: string,
/**
 * Empty if it is about the whole row.
 */
column: string, message: string, };

export type Change = { name: string, label: string, before: Shown, after: Shown, };

/**
 * What a change does or would do. Each list holds its first 200 items.
 */
export type ChangeReport = {
/**
 * False after a preview, and when refusals stopped the change.
 */
applied: boolean,
/**
 * What undo calls it.
 */
label: string,
/**
 * Those that change.
 */
records: number, cells: number, replacements: number, examples: Array<ChangedCell>, refused: number, refusals: Array<CellProblem>,
/**
 * Matches that are not replaced, as in a PHP object. They stop nothing.
 */
left_alone: number, left_alone_in: Array<CellProblem>,
/**
 * The terms that it makes, as "Tag: Name".
 */
new_terms: Array<string>,
/**
 * Stands for all that changes, for [`ApplyOptions::expect`].
 */
digest: string, };

export type ChangedCell = { key: string, title: string, column: string,
/**
 * Long texts are cut to the part around their first difference.
 */
before: string, after: string, };

export type Choice = { value: string, label: string, };

/**
 * Who made the choice that is in effect.
 */
export type ChosenBy = "own" | "ancestor" | "default" | "theme";

/**
 * One value that both sides changed.
 */
export type Clash = { name: string, label: string, original: Shown, mine: Shown, theirs: Shown,
/**
 * None unless the value is that of fields.
 */
form: ClashForm | null, };

/**
 * The fields in which two sides differ, with the values that keeping each side gives, by key.
 */
export type ClashForm = { fields: Array<Field>, mine: { [key in string]: JsonValue }, theirs: { [key in string]: JsonValue },
/**
 * Whether keeping a side also keeps some of the other's changes.
 */
merges: boolean, };

export type ColumnKind = "text" | "long_text" | "markup" | "number" | "toggle" | "date" | "time" | "date_time" | "choice" | "terms" | "reference" | "media" | "tree" | "raw";

export type Comparison = "is" | "is_not" | "empty" | "not_empty" | "above" | "below" | "contains" | "matches";

export type Condition = { field: string, op: Comparison, value?: JsonValue, };

export type Conflict = { "kind": "values", values: Array<Clash>, } | { "kind": "deleted_there" } | { "kind": "trashed_there" } | { "kind": "edited_there", changes: Array<Change>, };

/**
 * How a value is edited, and so which JSON it holds.
 */
export type Control = { "kind": "line" } | { "kind": "text" } | { "kind": "source" } | { "kind": "data" } | { "kind": "integer" } | { "kind": "toggle" } | { "kind": "date_time" } | { "kind": "choice", choices: Array<Choice>, } | { "kind": "choices", choices: Array<Choice>, } | { "kind": "reference", target: string, } | { "kind": "references", target: string, };

export type DateOrder = "day_first" | "month_first";

export type DecimalMark = "point" | "comma";

/**
 * Post types, taxonomies, options pages and boxes of fields for a WordPress site.
 */
export type Design = { post_types: { [key in string]: PostTypeDesign }, taxonomies: { [key in string]: TaxonomyDesign }, options_pages: { [key in string]: OptionsPageDesign }, screens: { [key in string]: ScreenDesign }, field_sets: { [key in string]: FieldSetDesign }, boxes: { [key in string]: BoxDesign }, shortcodes: { [key in string]: ShortcodeDesign }, };

export type DesignEdit = { section: Section, key: string,
/**
 * Null removes it.
 */
entry: JsonValue,
/**
 * The entry that the user was editing, as in [`super::Edit::seen`].
 */
seen?: JsonValue,
/**
 * Joins the step of undo before it, while the user keeps typing in this entry.
 */
typing?: boolean, };

export type DesignState = { design: Design,
/**
 * Each path starts with a section and a key. The model is not sent while there are any.
 */
flaws: Array<Flaw>,
/**
 * Why this account cannot change it.
 */
read_only: string | null, };

export type Direction = "read" | "write" | "both";

/**
 * Positions are in the page's pixels.
 */
export type Drag = { "phase": "enter", x: number, y: number, } | { "phase": "over", x: number, y: number, } | { "phase": "drop", x: number, y: number, } | { "phase": "leave" };

export type Edit = {
/**
 * A value's name, or `meta.KEY`.
 */
name: string, value: Input,
/**
 * The value that the user was editing. If a sync has replaced it since, the two are merged or conflict.
 */
seen?: Input, };

/**
 * What is in effect in one slot.
 */
export type Effect = {
/**
 * The record's own choice: `inherit`, `none` or an id, which may be that of something since deleted.
 */
own: string,
/**
 * `none`, or the id of the menu or sidebar that shows.
 */
choice: string, name: string, by: ChosenBy,
/**
 * The ancestor that chose.
 */
from: RecordId | null,
/**
 * Follows the name in a sentence: "from Documentation". Empty if there is nothing to add.
 */
origin: string, };

export type ErrorKind = "offline" | "sign_in" | "plain_http" | "site" | "invalid" | "not_found" | "read_only" | "unsent" | "removals" | "cancelled" | "disk_full" | "store_damaged" | "store_too_new" | "system";

export type ExportOptions = {
/**
 * By name or label, after the id. With none, every value and field.
 */
columns: Array<string>,
/**
 * Without one, every record, those in the trash too.
 */
query?: SheetQuery, };

export type Exported = { records: number, columns: number, warnings: Array<string>, };

export type Field = { key: string, type: FieldType, label?: string, help?: string, placeholder?: string, default?: JsonValue, required?: boolean,
/**
 * A number, or for dates and times text.
 */
min?: JsonValue, max?: JsonValue, step?: number | null, pattern?: string, sanitize?: Array<TextFilter>, capability?: string, when?: Array<Condition>, on?: string | null, off?: string, exclusive?: boolean, choices?: Array<FieldChoice>, multiple?: boolean, types?: Array<string>, reverse?: Reverse | null,
/**
 * Extensions or MIME types, such as `pdf` or `audio/*`.
 */
accept?: Array<string>, holds?: Holds, resize?: Resize | null, storage?: Storage,
/**
 * The key of a serialized array of which this field is one member.
 */
in?: string, keep_empty?: boolean, rest?: boolean, pipe?: Pipe | null, set?: string, row_title?: string, add_label?: string, fields?: Array<Field>, layouts?: Array<RowLayout>, site?: SiteTraits, };

export type FieldChoice = { value: string, label?: string, image?: string, };

export type FieldSetDesign = { label?: string, fields: Array<Field>, };

export type FieldType = "heading" | "text" | "textarea" | "rich_text" | "code" | "number" | "slider" | "email" | "url" | "date" | "time" | "date_time" | "color" | "checkbox" | "toggle" | "checkbox_set" | "radio" | "select" | "picture_choice" | "icon" | "link" | "image" | "file" | "gallery" | "post" | "term" | "user" | "relationship" | "menu" | "sidebar" | "group" | "repeater" | "set";

/**
 * One line of "check this site".
 */
export type Finding = { subject: string, verdict: Verdict, message: string, remedy: string | null, };

/**
 * Something wrong with a value, or with the model.
 */
export type Flaw = {
/**
 * Keys and row numbers from 0, outermost first.
 */
path: Array<string>, code: string,
/**
 * A sentence. For a value it names the field.
 */
message: string, };

export type Form = {
/**
 * Those that show on this record, by context and priority.
 */
boxes: Array<FormBox>,
/**
 * By field key. To set one, edit `meta.KEY` with JSON.
 */
values: { [key in string]: JsonValue }, flaws: Array<Flaw>,
/**
 * The record's meta keys that the site's own boxes show.
 */
mapped: Array<string>, hide_editor: boolean, hide_custom_fields: boolean, arrangement: Arrangement, };

export type FormBox = { key: string,
/**
 * With field sets written out, and without the fields that this account may not see.
 */
design: BoxDesign,
/**
 * None for a box of the model.
 */
source?: BoxSource | null, missing?: Array<MissingControl>,
/**
 * Why the site could not describe the box.
 */
problem?: string | null,
/**
 * The content editor is hidden while the box shows.
 */
hide_editor?: boolean, };

export type FoundSite = { title: string, url: string, };

export type HistoryEntry = { entry: number,
/**
 * RFC 3339.
 */
at: string, origin: Origin, label: string, changes: Array<Change>, };

/**
 * A record that [`Site::find`] found.
 */
export type Hit = { type: string, row: Row,
/**
 * Lower is better. It can be compared between sites.
 */
rank: number, };

/**
 * What is stored for each file.
 */
export type Holds = "id" | "url" | "pair" | "url_and_id" | "url_by_id";

export type IdOrSlug = number | string;

/**
 * In fractions of the image's width and height.
 */
export type ImageArea = { x: number, y: number, width: number, height: number, };

/**
 * Applied in this order to the image as it was added, so that no edit builds on the losses of another.
 */
export type ImageEdit = {
/**
 * Clockwise: 0, 90, 180 or 270.
 */
rotate: number, flip_horizontal: boolean, flip_vertical: boolean, crop: ImageArea | null, resize: Resize | null, };

/**
 * A copy that the site has made of an image, or will make of an unsent one.
 */
export type ImageSize = { name: string, width: number, height: number,
/**
 * The part of the image that it shows.
 */
area: ImageArea, url: string, };

/**
 * Texts are shortened to the stretch in which they differ.
 */
export type ImportChange = { column: string, name: string, before: string, after: string, };

/**
 * A column of the file.
 */
export type ImportColumn = { letters: string, heading: string,
/**
 * What it sets. None if it is left out.
 */
name: string | null,
/**
 * Its first value.
 */
example: string, };

/**
 * Each member settles something that is otherwise worked out from the file.
 */
export type ImportOptions = {
/**
 * The column that says which record a row is. Otherwise the id does, and without one the slug.
 */
key?: string,
/**
 * From a column's heading or letters to the name of what it sets. An empty name leaves it out.
 */
columns: { [key in string]: string }, date_order?: DateOrder, decimal_mark?: DecimalMark,
/**
 * Whether dates that are bare numbers count from 1904.
 */
dates_from_1904?: boolean, encoding?: string, worksheet?: string, header_row?: number,
/**
 * The `digest` of a preview. Nothing is imported if the outcome would now be another.
 */
previewed?: string, };

export type ImportQuestion = { topic: ImportTopic,
/**
 * The letters of the column in question.
 */
column: string | null, message: string, answers: Array<Choice>, };

export type ImportRemark = { row: number | null, column: string | null, heading: string | null, message: string, };

/**
 * What an import does, or would do. With a question or a refusal, it does nothing.
 */
export type ImportReport = { imported: boolean,
/**
 * Rows, like the three counts that follow.
 */
created: number, changed: number, unchanged: number, refused: number, questions: Array<ImportQuestion>,
/**
 * The first 1,000, as with `warnings` and `rows`.
 */
refusals: Array<ImportRemark>, warnings: Array<ImportRemark>, rows: Array<ImportRow>, new_terms: Array<string>, columns: Array<ImportColumn>,
/**
 * The names of the columns by which rows found their records.
 */
keys: Array<string>,
/**
 * What a column can set, by name and label.
 */
targets: Array<Choice>, header_row: number,
/**
 * The code page, where the file is not in Unicode, and the others that it might be.
 */
encoding: string | null, encodings: Array<Choice>, worksheet: string | null, worksheets: Array<string>, digest: string, };

/**
 * A row that creates or changes a record.
 */
export type ImportRow = { row: number, creates: boolean,
/**
 * None for a new record, until it is imported.
 */
id: RecordId | null, title: string, changes: Array<ImportChange>, };

/**
 * The member of [`ImportOptions`] that answers a question.
 */
export type ImportTopic = "columns" | "date_order" | "decimal_mark" | "encoding" | "worksheet";

/**
 * A value as a caller gives it.
 */
export type Input = { "text": string } | { "json": JsonValue } | { "rows": Array<MetaValue> };

export type Intent = "create" | "update" | "trash" | "restore" | "delete";

export type JsonValue = number | string | boolean | Array<JsonValue> | { [key in string]: JsonValue } | null;

export type Keep = "mine" | "theirs" | { "edited": Input } | { "fields": { [key in string]: JsonValue } };

/**
 * A new key for a field of a box or a field set.
 */
export type KeyChange = { section: Section, key: string,
/**
 * From the entry to the field, such as `["fields", "2", "layouts", "0", "fields", "1"]`.
 */
path: Array<string>, new_key: string, };

/**
 * What moving a field's data to a new key does.
 */
export type KeyMove = { records: number,
/**
 * The first few of them.
 */
examples: Array<MovedValue>,
/**
 * Records that are left as they are, because they have data under the new key or are read-only.
 */
skipped: number, };

export type Kind = "post" | "term" | "comment" | "user" | "settings" | "options" | "model" | "menu" | "menu_item" | "sidebar" | "widget";

/**
 * A page of the site to open in the browser.
 */
export type Link = { "page": "home" } | { "page": "upload_plugin" } | { "page": "application_passwords" } | { "page": "view", type: string, key: string, } | { "page": "edit_in_admin", type: string, key: string, };

export type MapPage = {
/**
 * As [`super::Row::key`].
 */
key: string, id: RecordId, title: string, status: string | null, state: RecordState,
/**
 * 0 at the top.
 */
depth: number, can_edit: boolean,
/**
 * One for each slot.
 */
effects: Array<Effect>, };

export type MediaDetails = { item: MediaItem,
/**
 * Smallest first.
 */
sizes: Array<ImageSize>,
/**
 * Null unless it is an unsent image that can be edited.
 */
edit: ImageEdit | null, };

export type MediaItem = {
/**
 * As [`super::Row::key`], for the type `attachment`.
 */
key: string, id: RecordId, title: string, alt_text: string, file_name: string, mime_type: string, kind: MediaKind,
/**
 * For an unsent file, a stand-in that a sync replaces wherever it is used.
 */
url: string, bytes: number | null, width: number | null, height: number | null, date: string | null,
/**
 * The title of the post that it was uploaded to.
 */
uploaded_to: string | null,
/**
 * False where an icon must do.
 */
has_picture: boolean,
/**
 * Changes when the picture does.
 */
version: string, state: RecordState, can_edit: boolean, can_delete: boolean, };

export type MediaKind = "image" | "audio" | "video" | "document";

export type MediaOverview = { settings: MediaSettings, cache_bytes: number, unsent_bytes: number, can_upload: boolean,
/**
 * False without the plugin: `extensions` and the sizes of unsent images are then WordPress's defaults.
 */
rules_known: boolean, extensions: Array<string>, max_bytes: number,
/**
 * The months that have items, newest first, as `2026-03`.
 */
months: Array<string>, };

export type MediaPage = {
/**
 * All that match, not only those in `items`.
 */
total: number, items: Array<MediaItem>, };

/**
 * An item must pass every filter that is given.
 */
export type MediaQuery = { search?: string, kind?: MediaKind,
/**
 * Any of these, written as in a field's `accept`: `image/*`, `application/pdf`, `.csv`.
 */
accept?: Array<string>,
/**
 * The start of a date: `2026` or `2026-03`.
 */
date?: string, unattached?: boolean,
/**
 * The id of a post of any type.
 */
uploaded_to?: string,
/**
 * The featured images of this post type.
 */
featured_in?: string,
/**
 * Without it, the newest come first.
 */
sort?: Sort, descending?: boolean, offset?: number, limit?: number, };

export type MediaSettings = {
/**
 * Unsent files do not count.
 */
cache_megabytes: number,
/**
 * Fetch every original, not only those that are opened.
 */
keep_originals: boolean, resize: Resize | null, strip_location: boolean, };

export type MediaSource = "files" | "folder" | "drop" | "clipboard" | { "pasted": { name: string, bytes: Array<number>, } };

/**
 * A place where an item is used.
 */
export type MediaUse = { type: string, key: string, id: RecordId, title: string,
/**
 * `content`, `featured_media` or `meta.KEY`.
 */
name: string, label: string, };

/**
 * One step of undo in a menu or a navigation post. Items are named by [`MenuLine::key`].
 */
export type MenuEdit = { "edit": "add", links: Array<MenuLink>, parent: string | null, } | { "edit": "add_children", type: string, key: string, parent: string | null, } | { "edit": "move", item: string, parent: string | null, after: string | null, } | { "edit": "set", item: string, name: string, value: string, } | { "edit": "remove", item: string, };

export type MenuEntry = { "kind": "action", id: string, label: string, shortcut: string | null, enabled: boolean, } | { "kind": "role", role: MenuRole, } | { "kind": "submenu", label: string, entries: Array<MenuEntry>, };

/**
 * A line of a menu's tree. Each comes before its children.
 */
export type MenuLine = { key: string, depth: number,
/**
 * Plain text: its label, or else the title of what it links to.
 */
title: string,
/**
 * What it is: “Page”, “Custom link”, a block's name.
 */
detail: string,
/**
 * By a menu item's names. `url` is here only where it can be edited, and a block that is no link has none.
 */
values: { [key in string]: string },
/**
 * The type and key of the record that it links to.
 */
linked: [string, string] | null,
/**
 * Why visitors will not get where it leads.
 */
flaw: string | null,
/**
 * The markup of a block that is no link.
 */
source: string | null,
/**
 * Null in a navigation post, which is one record.
 */
state: RecordState | null, };

export type MenuLink = { "to": "record", type: string, key: string, } | { "to": "address", url: string, label: string, };

export type MenuName = "app" | "file" | "edit" | "view" | "go" | "site" | "window" | "help";

/**
 * What the system or the shell does without the page.
 */
export type MenuRole = "separator" | "cut" | "copy" | "paste" | "select_all" | "minimize" | "maximize" | "full_screen" | "services" | "hide" | "hide_others" | "show_all";

export type MenuSummary = { type: string, key: string, id: RecordId, name: string, locations: Array<string>, items: number,
/**
 * Its own, or else the most pressing of its items'.
 */
state: RecordState, };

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
 * A control that wp-admin shows, and that the app cannot.
 */
export type MissingControl = {
/**
 * The input's name in wp-admin.
 */
name: string, label: string,
/**
 * A sentence.
 */
reason: string,
/**
 * What the user may assign to a key. It has no key of its own.
 */
control?: Field | null, };

export type MovedValue = { title: string, value: string, };

export type NamedFilter = "trim" | "lower" | "upper" | "title" | "slug" | "strip_tags" | "digits" | "css_class";

export type Navigation = {
/**
 * Whether the account may change menus and widgets. If not, the lists are empty.
 */
allowed: boolean, theme: string, block_theme: boolean, locations: Array<Choice>,
/**
 * Classic menus, and a block theme's navigation posts.
 */
menus: Array<MenuSummary>,
/**
 * The theme's, then the custom ones, then the one of inactive widgets.
 */
sidebars: Array<SidebarContents>, widget_types: Array<Choice>, };

/**
 * The site accepted a save but stored something else. What the user had is also in the record's history.
 */
export type Notice = { type: string, key: string, id: RecordId, title: string, message: string,
/**
 * From what the user had to what the site stored.
 */
change: Change, };

export type OptionsPageDesign = { title: string, icon?: string,
/**
 * `manage_options` if left out.
 */
capability?: string, };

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

export type Pipe = {
/**
 * `title`, `excerpt`, `slug`, `date`, `order`, `parent`, `relationship:KEY` or `p2p:CONNECTION_TYPE`.
 */
to: string, direction: Direction, read?: Array<TextFilter>, write?: Array<TextFilter>, };

export type PostTypeDesign = { label: string, singular?: string, labels?: { [key in string]: string },
/**
 * Title and editor if left out.
 */
supports?: Array<Support> | null,
/**
 * True if left out.
 */
public?: boolean | null, hierarchical?: boolean, archive?: boolean, icon?: string, slug?: string, taxonomies?: Array<string>,
/**
 * What the featured image is called.
 */
featured_image?: string, };

/**
 * A ready-made box. The plugin prints its output on the site while a box names it.
 */
export type Preset = "search" | "css_class" | "responses" | "featured";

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
export type RecordId = number | string | string;

export type RecordState = "synced" | "waiting" | "held" | "refused" | "conflict";

/**
 * What came of bringing unsent work into a store, from a file or from a damaged store.
 */
export type Recovery = { records: number, warnings: Array<string>, };

export type Rendition = "thumbnail" | "preview" | "unedited" | "original";

export type Replacement = { find: string,
/**
 * After a regular expression, `$1` and `${name}` stand for its groups, and `$$` for a dollar sign.
 */
with: string, regex: boolean, match_case: boolean, };

/**
 * What is done to an image that is added through the field. What it leaves out follows the site's settings.
 */
export type Resize = {
/**
 * The most pixels across.
 */
width?: number | null, height?: number | null, format?: ResizeFormat | null,
/**
 * 1 to 100.
 */
quality?: number | null, };

export type ResizeFormat = "jpeg" | "png" | "webp";

/**
 * The field that the other side of a relationship gets. Nothing is stored under its key.
 */
export type Reverse = { key: string, label?: string, };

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
 * One kind of row in a repeater.
 */
export type RowLayout = { key: string, label?: string, row_title?: string, fields: Array<Field>, };

/**
 * The PHP type that a value has inside a serialized array, where that is not text.
 */
export type Scalar = "integer" | "number" | "boolean";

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

export type Screen = "post" | "term" | "user" | "comment" | "options";

export type ScreenDesign = { hide_editor?: boolean, hide_custom_fields?: boolean, };

export type Section = "post_types" | "taxonomies" | "options_pages" | "screens" | "field_sets" | "boxes" | "shortcodes";

export type SheetCell = {
/**
 * What is copied, exported and edited. Given back, it means the same value.
 */
text: string,
/**
 * One short plain line to draw, where `text` is not that.
 */
shown?: string,
/**
 * As a record or its form has it. Left out where it is `text`.
 */
value?: JsonValue,
/**
 * `waiting` or `conflict`, if the cell has an unsent edit.
 */
state?: RecordState,
/**
 * Why it cannot be edited, unless its row or column says so.
 */
read_only?: string, };

export type SheetChange = { "kind": "cells", cells: Array<CellEdit>, } | { "kind": "bulk", rows: SheetScope,
/**
 * To replace, none means the content and all other text but slugs, passwords and names for signing in.
 */
columns: Array<string>, action: BulkAction, };

export type SheetColumn = {
/**
 * `id`, a value's name, `meta.KEY`, or `meta.KEY.MEMBER` for a member of a group.
 */
id: string, label: string,
/**
 * The title of its box. Empty for the type's own values.
 */
group: string, kind: ColumnKind,
/**
 * A cell holds a list of choices or records.
 */
multiple: boolean, choices: Array<Choice>,
/**
 * The field. For a built-in value that points at records, one that finds the same targets.
 */
field: Field | null,
/**
 * Why no cell of it can be edited.
 */
read_only: string | null,
/**
 * The tests that suit it.
 */
tests: Array<SheetTest>,
/**
 * Find and replace looks in it.
 */
replaceable: boolean,
/**
 * It shows until the user chooses columns.
 */
shown: boolean, };

export type SheetFilter = { column: string, test: SheetTest,
/**
 * As it would be typed in a cell.
 */
value: string, };

export type SheetQuery = {
/**
 * As [`super::Query::search`].
 */
search?: string,
/**
 * As [`super::Query::status`].
 */
status?: string,
/**
 * All must hold.
 */
filters: Array<SheetFilter>,
/**
 * Empty cells come last. Without it, and among equals, rows are in the list's order.
 */
sort?: SheetSort, };

export type SheetRow = { key: string, id: RecordId, title: string, state: RecordState,
/**
 * Why the site refused its change.
 */
reason: string | null, read_only: string | null,
/**
 * In the order of the columns that were asked for.
 */
cells: Array<SheetCell>, };

export type SheetScope = { "keys": Array<string> } | { "matching": SheetQuery };

export type SheetSort = { column: string, descending: boolean, };

/**
 * On a list, `is` holds if any item is the value: that is "has term".
 */
export type SheetTest = "is" | "is_not" | "contains" | "not_contains" | "starts_with" | "empty" | "not_empty" | "greater" | "at_least" | "less" | "at_most";

export type SheetView = {
/**
 * The view with no name is the layout that the user last had.
 */
name: string, columns: Array<ViewColumn>, query: SheetQuery, };

export type ShellEvent = { "kind": "sites" } | { "kind": "store", site: string, } | { "kind": "closing" } | { "kind": "menu", id: string, } | { "kind": "drag", drag: Drag, } | { "kind": "adding", batch: number, total: number, added: Added | null, };

/**
 * A form that writes a shortcode. Each field's key is the name of an attribute.
 */
export type ShortcodeDesign = { label?: string,
/**
 * The shortcode's name, if it is not the entry's key.
 */
tag?: string,
/**
 * The key of the field that goes between the opening and the closing tag.
 */
content?: string, fields: Array<Field>, };

export type ShowRules = { on: Screen, types?: Array<string>, templates?: Array<string>, parents?: Array<IdOrSlug>,
/**
 * Each as `taxonomy:slug`.
 */
terms?: Array<string>, roles?: Array<string>, };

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

export type SidebarContents = { key: string, id: string, name: string, description: string,
/**
 * Made in Fieldwork, so it can be renamed and deleted.
 */
custom: boolean, state: RecordState, widgets: Array<WidgetLine>, };

/**
 * Where the shell is to get a password. The window never holds one.
 */
export type SignInMethod = { "by": "browser" } | { "by": "clipboard", user: string, };

/**
 * A block type as the site registers it.
 */
export type SiteBlock = { name: string, title: string, description: string, category: string,
/**
 * The site has a hand in drawing it. That holds for images and covers too.
 */
dynamic: boolean, attributes: { [key in string]: JsonValue }, supports: { [key in string]: JsonValue },
/**
 * Name and label.
 */
styles: Array<[string, string]>, parent: Array<string>, ancestor: Array<string>, };

export type SiteInfo = { name: string, url: string, user: string, auto_sync: boolean,
/**
 * The built-in site to explore, which has no server.
 */
sample: boolean, };

export type SiteMap = {
/**
 * Its slots are those of the pages too.
 */
defaults: Assignments,
/**
 * Each before those under it. The trash is left out.
 */
pages: Array<MapPage>, };

export type SiteState = { info: SiteInfo,
/**
 * Present while a sync runs.
 */
progress: SyncProgress | null, outcome: Outcome | null, };

export type SiteTraits = {
/**
 * On for every field that is not the model's.
 */
described?: boolean,
/**
 * The user gave the key this control.
 */
assigned?: boolean, when_any?: Array<Array<Condition>>, other?: boolean, read_only?: boolean,
/**
 * Text that is not shown while it is typed.
 */
secret?: boolean,
/**
 * A heading that starts no tab.
 */
section?: boolean,
/**
 * A heading that is only a remark, and starts nothing.
 */
message?: boolean, default_once?: boolean,
/**
 * Other stored texts that read as on.
 */
also_on?: Array<string>, format?: string, bare?: boolean,
/**
 * Where it is stored, if not under its key: the meta key, or with `in` the members that lead to it.
 */
path?: Array<string>, reference?: string, layout_meta?: boolean, stored_as?: Scalar | null, omit_empty?: boolean, };

/**
 * Something that a post can choose.
 */
export type Slot = {
/**
 * `menu`, `menu_position`, `location.NAME` or `sidebar.ID`.
 */
name: string, label: string,
/**
 * The menus or sidebars that it takes, besides `inherit` and `none`.
 */
choices: Array<Choice>, };

export type Sort = "date" | "modified" | "title" | "status" | "order" | "id";

export type Status = { summary: Summary, pending: Array<Pending>, notices: Array<Notice>, };

export type Storage = "row" | "rows" | "comma" | "taxonomy";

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

export type Support = "title" | "editor" | "excerpt" | "author" | "thumbnail" | "comments" | "trackbacks" | "revisions" | "page-attributes" | "post-formats" | "custom-fields";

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

export type SyncRequest = { pull_only: boolean, full: boolean, allow_removals: boolean, only_upload: string | null, };

export type TableFormat = "xlsx" | "csv";

/**
 * A record that a post, term, user or relationship field may point at.
 */
export type Target = { id: RecordId, title: string,
/**
 * The singular name of its type.
 */
detail: string, };

export type TaxonomyDesign = { label: string, singular?: string, labels?: { [key in string]: string }, post_types?: Array<string>,
/**
 * True if left out.
 */
public?: boolean | null, hierarchical?: boolean, slug?: string, };

export type TextFilter = NamedFilter | { replace: string, with: string, };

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

/**
 * [`super::Action::Hold`] pauses it, `Release` resumes it and `Delete` cancels it, also while a sync is sending it.
 * Each sync tries a refused one again.
 */
export type Upload = { item: MediaItem, state: UploadState, sent_bytes: number, problem: string | null,
/**
 * The server refused it for its size.
 */
too_large: boolean, can_resize: boolean, };

export type UploadState = "waiting" | "uploading" | "paused" | "refused";

export type ValueInfo = { name: string, label: string, control: Control, access: Access, };

export type Verdict = "good" | "warning" | "problem";

export type ViewColumn = { id: string,
/**
 * In pixels.
 */
width?: number, };

export type WidgetLine = { key: string, id_base: string,
/**
 * Plain text.
 */
title: string,
/**
 * Its `instance.raw`; null where the site does not show that.
 */
settings: JsonValue, state: RecordState, };

export type Writing = {
/**
 * The release of WordPress whose editor the site has, such as `6.4`. The oldest that we support if it is not known.
 */
wordpress: string,
/**
 * Empty if the site did not tell.
 */
blocks: Array<SiteBlock>,
/**
 * The keys of the types that the site edits in the classic editor.
 */
classic_types: Array<string>,
/**
 * By the key of each type that does not allow every block.
 */
allowed_blocks: { [key in string]: Array<string> },
/**
 * Under Gutenberg's names, as far as the site told.
 */
settings: { [key in string]: JsonValue },
/**
 * Slug and label.
 */
image_sizes: Array<[string, string]>,
/**
 * Sorted.
 */
shortcodes: Array<string>,
/**
 * Without the plugin only WordPress's own are known.
 */
shortcodes_complete: boolean, };
