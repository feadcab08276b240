//! The examples in each command's help.

use clap::Command;

/// Each goes under the command that it starts with.
const EXAMPLES: &[&str] = &[
    "site add example.com --user ada",
    "site add http://staging.test --user ada --name staging --allow-http",
    "site check --site staging",
    "site sample",
    "site remove staging",
    "pull --full",
    "sync --site staging",
    "status --json",
    "types",
    "fields product",
    "model export model.json",
    "model import model.json --site staging",
    "list post --search harvest --limit 10",
    "list product --where meta.colour=green --status publish --json",
    "list product --sort meta.price --desc --limit 5",
    "get post 12 --json",
    "create page title=Visit content@=visit.html",
    "create category name=Recipes",
    "duplicate page 12",
    "set post 12 title=Autumn meta.room=Attic",
    "set post 12,13 tags:='[4,9]'",
    "replace post http://old.example https://new.example --dry-run",
    r"replace book '(\d+)pp' '$1' --regex --in meta.teaser",
    "map page",
    "assign page 12 menu=none",
    "menu show nav_menu 5",
    "control missing product",
    "dismiss post 12",
    "trash post 12,13",
    "restore post 12",
    "delete comment 40",
    "revert post 12 title",
    "hold post 12",
    "release post 12",
    "history post 12",
    "history post 12 --restore 85",
    "resolve post 12 --keep mine",
    "resolve post 12 --set title=Agreed",
    "export product products.xlsx",
    "export post posts.csv --columns title,tags",
    "import product products.xlsx --dry-run",
    "import product prices.csv --key sku --column Cost=meta.price --decimal comma",
    "media add cover.jpg photos/",
    "media edit new-3fa91c07d2 --rotate 90 --max-width 2000",
    "unsent export work.json",
    "plugin export fieldwork.zip",
    "completions bash",
];

pub fn add_to(program: Command) -> Command {
    program.mut_subcommands(|command| {
        let own = EXAMPLES.iter().filter(|line| line.split(' ').next() == Some(command.get_name()));
        let lines: String = own.map(|line| format!("\n  fieldwork {line}")).collect();
        if lines.is_empty() {
            return command;
        }
        let before = command.get_after_help().map(|help| format!("{help}\n\n")).unwrap_or_default();
        command.after_help(format!("{before}Examples:{lines}"))
    })
}

#[test]
fn every_example_is_accepted() {
    for line in EXAMPLES {
        let words = ["fieldwork"].into_iter().chain(line.split(' '));
        assert!(crate::command().try_get_matches_from(words).is_ok(), "{line}");
    }
}
