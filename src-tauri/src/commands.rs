//! Everything that the window may ask for. No command takes a password, a path or an address to open.

use std::collections::BTreeMap;

use fieldwork_core::{
    Action, AddOptions, Added, ApplyOptions, Arrangement, Assignments, ChangeReport, DesignEdit, DesignState,
    Edit, ExportOptions, Exported, Field, Finding, Form, HistoryEntry, Hit, ImageEdit, ImportOptions,
    ImportReport, Keep, KeyChange, KeyMove, Link, MediaDetails, MediaItem, MediaOverview, MediaPage,
    MediaQuery, MediaSettings, MediaUse, MenuEdit, MenuLine, Navigation, Page, Preset, Query, Record,
    RecordId, Recovery, Result, Schema, Section, SheetChange, SheetColumn, SheetQuery, SheetRow, SheetView,
    Side, SiteMap, Status, Summary, Target, Upload, Writing,
};
use serde_json::Value;
use tauri::State;
use tauri::ipc::{Channel, Invoke};

use crate::handlers::TableFormat;
use crate::media::{CacheState, MediaSource};
use crate::menus::{MenuEntry, MenuName};
use crate::messages::{About, FoundSite, ShellEvent, SignInMethod, SiteState, SyncRequest};
use crate::shell::Shell;

/// Makes each line a Tauri command that calls the `Shell` method of its name, and a TypeScript declaration.
macro_rules! commands {
    ($($name:ident($($argument:ident: $type:ty),*) -> $reply:ty;)*) => {
        $(
            #[tauri::command(rename_all = "snake_case")]
            async fn $name(shell: State<'_, Shell>, $($argument: $type),*) -> Result<$reply> {
                shell.$name($($argument),*).await
            }
        )*

        pub fn handler() -> impl Fn(Invoke) -> bool {
            tauri::generate_handler![subscribe, $($name),*]
        }

        #[cfg(test)]
        pub fn describe(bindings: &mut crate::bindings::Bindings) {
            $(
                let arguments = [$((stringify!($argument), bindings.name_of::<$type>())),*];
                bindings.command::<$reply>(stringify!($name), &arguments);
            )*
        }
    };
}

commands! {
    sites() -> Vec<SiteState>;
    has_keychain() -> bool;
    has_password(site: String) -> bool;
    find_site(address: String, allow_http: bool) -> FoundSite;
    sign_in(site: Option<String>, method: SignInMethod) -> String;
    add_sample() -> String;
    cancel_approval() -> ();
    remove_site(site: String, discard_unsent: bool) -> ();
    repair_site(site: String) -> Recovery;

    sync(site: String, request: SyncRequest) -> ();
    cancel_sync(site: String) -> ();
    set_auto_sync(site: String, on: bool) -> ();
    check(site: String) -> Vec<Finding>;

    schema(site: String) -> Schema;
    writing(site: String) -> Writing;
    summary(site: String) -> Summary;
    status(site: String) -> Status;
    list(site: String, r#type: String, query: Query) -> Page;
    get(site: String, r#type: String, key: String) -> Record;
    create(site: String, r#type: String, edits: Vec<Edit>) -> Record;
    apply(site: String, r#type: String, keys: Vec<String>, action: Action) -> ();
    resolve(site: String, r#type: String, key: String, name: Option<String>, keep: Keep) -> Option<Record>;
    history(site: String, r#type: String, key: String) -> Vec<HistoryEntry>;
    restore_version(site: String, r#type: String, key: String, entry: i64, side: Side) -> Record;
    undo(site: String) -> Option<String>;
    redo(site: String) -> Option<String>;

    form(site: String, r#type: String, key: String) -> Form;
    arrange(site: String, r#type: String, arrangement: Arrangement) -> ();
    assign_control(site: String, r#type: String, field: Field, input: Option<String>) -> ();
    unassign_control(site: String, r#type: String, key: String) -> ();
    targets(site: String, field: Field, search: String) -> Vec<Target>;
    targets_by_id(site: String, field: Field, ids: Vec<RecordId>) -> Vec<Target>;
    design(site: String) -> DesignState;
    edit_design(site: String, edit: DesignEdit) -> ();
    add_preset(site: String, preset: Preset) -> String;
    preview_box(site: String, section: Section, key: String, values: BTreeMap<String, Value>) -> Form;
    preview_key_change(site: String, change: KeyChange) -> KeyMove;
    change_key(site: String, change: KeyChange, move_data: bool) -> KeyMove;
    import_model(site: String, replace: bool) -> Option<u32>;
    export_model(site: String) -> bool;

    sheet_columns(site: String, r#type: String) -> Vec<SheetColumn>;
    sheet_keys(site: String, r#type: String, query: SheetQuery) -> Vec<String>;
    sheet_rows(site: String, r#type: String, keys: Vec<String>, columns: Vec<String>) -> Vec<Option<SheetRow>>;
    sheet_copy(site: String, r#type: String, keys: Vec<String>, columns: Vec<String>) -> Vec<Vec<String>>;
    preview_change(site: String, r#type: String, change: SheetChange) -> ChangeReport;
    apply_change(site: String, r#type: String, change: SheetChange, options: ApplyOptions) -> ChangeReport;
    sheet_views(site: String, r#type: String) -> Vec<SheetView>;
    save_sheet_view(site: String, r#type: String, view: SheetView) -> ();
    delete_sheet_view(site: String, r#type: String, name: String) -> ();

    navigation(site: String) -> Navigation;
    menu_lines(site: String, r#type: String, key: String) -> Vec<MenuLine>;
    edit_menu(site: String, r#type: String, key: String, edit: MenuEdit) -> Option<String>;
    move_widget(site: String, widget: String, sidebar: String, after: Option<String>) -> ();
    assignments(site: String, r#type: String, key: Option<String>) -> Assignments;
    site_map(site: String, r#type: String) -> SiteMap;
    assign(site: String, r#type: String, keys: Vec<String>, choices: BTreeMap<String, String>, branch: bool) -> ();
    assign_defaults(site: String, r#type: String, choices: BTreeMap<String, String>) -> ();
    move_page(site: String, r#type: String, key: String, parent: Option<String>, after: Option<String>) -> ();

    media(site: String, query: MediaQuery) -> MediaPage;
    media_items(site: String, ids: Vec<String>) -> Vec<Option<MediaItem>>;
    media_details(site: String, key: String) -> MediaDetails;
    media_uses(site: String, key: String) -> Vec<MediaUse>;
    media_overview(site: String) -> MediaOverview;
    set_media_settings(site: String, settings: MediaSettings) -> ();
    add_media(site: String, batch: u32, source: MediaSource, options: AddOptions) -> Vec<Added>;
    stop_adding(batch: u32) -> ();
    edit_image(site: String, key: String, edit: ImageEdit) -> MediaDetails;
    uploads(site: String) -> Vec<Upload>;
    fetch_original(site: String, key: String) -> ();
    save_original(site: String, key: String) -> bool;
    media_cache(site: String) -> CacheState;
    clear_media_cache(site: String) -> ();

    export_file(site: String, r#type: String, format: TableFormat, options: ExportOptions) -> Option<Exported>;
    choose_import_file() -> Option<String>;
    preview_import(site: String, r#type: String, options: ImportOptions) -> ImportReport;
    import_file(site: String, r#type: String, options: ImportOptions) -> ImportReport;

    export_unsent(site: String) -> Option<u32>;
    import_unsent(site: String) -> Option<Recovery>;
    save_plugin() -> bool;
    open_link(site: String, link: Link) -> ();
    answer_close(close: bool) -> ();

    find(site: String, text: String, limit: u32) -> Vec<Hit>;
    duplicate(site: String, r#type: String, key: String) -> Record;
    fill_menu(name: MenuName, entries: Vec<MenuEntry>) -> ();
    name_window(site_title: Option<String>) -> ();
    about() -> About;
    show_logs() -> ();
    log_page_error(name: String, stack: String) -> ();
}

/// Events go through a channel, because the right to listen to Tauri's events would cover the deep link's.
#[tauri::command]
fn subscribe(shell: State<'_, Shell>, channel: Channel<ShellEvent>) {
    shell.state().channel = Some(channel);
}
