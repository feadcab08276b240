//! From a parsed command to the function that runs it.

mod assigning;
mod controls;
mod editing;
mod files;
mod media;
mod menus;
mod reading;
mod replacing;
mod sites;
mod sync;
mod transfer;

use fieldwork_core::{Action, ErrorKind, Library, Site};

pub use assigning::Assignment;
pub use controls::ControlCommand;
pub use editing::Resolution;
pub use files::{ModelCommand, PluginCommand, UnsentCommand};
pub use menus::MenuCommand;
pub use reading::Listing;
pub use replacing::Replacing;
pub use sites::SiteCommand;
pub use sync::SyncFlags;
pub use transfer::{Export, Import};

use crate::args::{Args, Command};
use crate::output::Output;
use crate::{Exit, Outcome, advise, pairs};

struct Context<'a> {
    library: Library,
    site_name: Option<String>,
    out: &'a mut Output,
}

impl Context<'_> {
    fn completions(&mut self, shell: clap_complete::Shell) -> Outcome<()> {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut crate::command(), "fieldwork", &mut script);
        let script = String::from_utf8_lossy(&script).into_owned();
        self.out.show(script.as_str().into(), || script);
        Ok(())
    }

    async fn site(&self) -> Outcome<Site> {
        match self.library.site(self.site_name.as_deref()).await {
            Err(error) if error.kind == ErrorKind::NotFound => {
                let advice = match self.library.sites()?.is_empty() {
                    true => "Connect one with `fieldwork site add URL --user LOGIN`.",
                    false => "Choose one with --site NAME.",
                };
                Err(advise(error, advice).into())
            }
            other => Ok(other?),
        }
    }
}

pub async fn run(args: Args, out: &mut Output) -> Outcome {
    let mut cx = Context { library: Library::open(args.data_dir)?, site_name: args.site, out };
    match args.command {
        Command::Pull(flags) => return cx.sync(&flags, true).await,
        Command::Sync(flags) => return cx.sync(&flags, false).await,
        Command::Replace(replacing) => return cx.replace(replacing).await,
        Command::Import(import) => return cx.import(import).await,
        Command::Media(command) => return cx.media(command).await,
        Command::Site(SiteCommand::Check) => return cx.check_site().await,
        Command::Site(SiteCommand::Add { url, user, name, allow_http }) => {
            cx.add_site(&url, user, name, allow_http).await
        }
        Command::Site(SiteCommand::Sample) => cx.add_sample().await,
        Command::Site(SiteCommand::List) => cx.list_sites(),
        Command::Site(SiteCommand::Remove { name, force }) => cx.remove_site(&name, force).await,
        Command::Site(SiteCommand::SignIn { user }) => cx.sign_in(user).await,
        Command::Site(SiteCommand::Repair) => cx.repair_site().await,
        Command::Site(SiteCommand::AutoSync { setting }) => cx.set_auto_sync(setting).await,
        Command::Menu(command) => cx.menu(command).await,
        Command::Status => cx.status().await,
        Command::Types => cx.types().await,
        Command::Fields { type_name } => cx.fields(&type_name).await,
        Command::Control(command) => cx.control(command).await,
        Command::Model(ModelCommand::Import { file, replace }) => cx.import_model(&file, replace).await,
        Command::Model(ModelCommand::Export { file }) => cx.export_model(&file).await,
        Command::List(listing) => cx.list(listing).await,
        Command::Get { record, rows } => cx.get(&record, rows).await,
        Command::History { record, restore: None, .. } => cx.history(&record).await,
        Command::History { record, restore: Some(entry), before } => {
            cx.restore_version(&record, entry, before).await
        }
        Command::Create { type_name, values } => cx.create(&type_name, &pairs::edits(&values)?).await,
        Command::Duplicate(record) => cx.duplicate(&record).await,
        Command::Set { records, values } => {
            cx.apply(&records, Action::Set { edits: pairs::edits(&values)? }).await
        }
        Command::Assign(assignment) => cx.assign(assignment).await,
        Command::Map { type_name } => cx.site_map(&type_name).await,
        Command::Trash(records) => cx.apply(&records, Action::Trash).await,
        Command::Restore(records) => cx.apply(&records, Action::Restore).await,
        Command::Delete(records) => cx.apply(&records, Action::Delete).await,
        Command::Revert { records, names } => cx.apply(&records, Action::Revert { names }).await,
        Command::Hold(records) => cx.apply(&records, Action::Hold).await,
        Command::Release(records) => cx.apply(&records, Action::Release).await,
        Command::Dismiss(records) => cx.apply(&records, Action::DismissNotices).await,
        Command::Resolve(resolution) => cx.resolve(resolution).await,
        Command::Export(export) => cx.export(export).await,
        Command::Undo => cx.undo().await,
        Command::Redo => cx.redo().await,
        Command::Unsent(UnsentCommand::Export { file }) => cx.export_unsent(&file).await,
        Command::Unsent(UnsentCommand::Import { file }) => cx.import_unsent(&file).await,
        Command::Plugin(PluginCommand::Export { file }) => cx.export_plugin(&file),
        Command::Completions { shell } => cx.completions(shell),
    }?;
    Ok(Exit::Done)
}
