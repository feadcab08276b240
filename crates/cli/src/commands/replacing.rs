//! `fieldwork replace`.

use fieldwork_core::{
    ApplyOptions, BulkAction, CellProblem, ChangeReport, Replacement, SheetChange, SheetFilter, SheetQuery,
    SheetScope, SheetTest,
};

use super::Context;
use crate::human::{count, table};
use crate::output::{brief, line};
use crate::{Exit, Outcome, pairs};

#[derive(clap::Args)]
pub struct Replacing {
    /// A post type or taxonomy, user or comment
    #[arg(value_name = "TYPE")]
    type_name: String,
    /// The text to find
    find: String,
    /// What to put in its place; may be empty
    with: String,
    /// FIND is a regular expression; $1 and ${name} in WITH stand for its groups
    #[arg(long)]
    regex: bool,
    /// Tell capitals from small letters
    #[arg(long)]
    match_case: bool,
    /// Only in this value or meta.KEY; may be repeated [default: titles, content and fields]
    #[arg(long = "in", value_name = "NAME")]
    names: Vec<String>,
    /// Only records whose cell in the sheet is this; may be repeated
    #[arg(long = "where", value_name = "NAME=VALUE")]
    filters: Vec<String>,
    /// Change the other values although some are refused
    #[arg(long)]
    skip_refused: bool,
    /// Show what would change, and change nothing
    #[arg(long)]
    dry_run: bool,
}

fn problems(heading: &str, number: u32, problems: &[CellProblem]) -> String {
    let one = |problem: &CellProblem| {
        format!("  {} {}: {}\n", line(&problem.key), line(&problem.column), line(&problem.message))
    };
    match number {
        0 => String::new(),
        _ => format!(
            "{heading} in {}:\n{}",
            count(number, "value"),
            problems.iter().map(one).collect::<String>()
        ),
    }
}

fn for_people(report: &ChangeReport, dry_run: bool) -> String {
    let rows = report
        .examples
        .iter()
        .map(|cell| [cell.key.clone(), cell.column.clone(), brief(&cell.before), brief(&cell.after)]);
    let amount =
        format!("{} in {}", count(report.replacements, "replacement"), count(report.records, "record"));
    let verdict = match (dry_run, report.applied) {
        (true, _) => format!("This would make {amount}."),
        (false, true) => format!("Made {amount}."),
        (false, false) => format!("Nothing was changed. --skip-refused makes the other {amount}."),
    };
    [
        if report.cells == 0 { String::new() } else { table(["ID", "VALUE", "BEFORE", "AFTER"], rows) },
        problems("Left alone", report.left_alone, &report.left_alone_in),
        problems("Refused", report.refused, &report.refusals),
        verdict,
    ]
    .concat()
}

impl Context<'_> {
    pub async fn replace(&mut self, args: Replacing) -> Outcome {
        let (mut replacement, mut query, mut options) =
            (Replacement::default(), SheetQuery::default(), ApplyOptions::default());
        (replacement.find, replacement.with) = (args.find, args.with);
        (replacement.regex, replacement.match_case) = (args.regex, args.match_case);
        options.skip_refused = args.skip_refused;
        for filter in &args.filters {
            let (name, value) = pairs::filter(filter)?;
            query.filters.push(SheetFilter::new(name, SheetTest::Is, value));
        }
        let change = SheetChange::Bulk {
            rows: SheetScope::Matching(query),
            columns: args.names,
            action: BulkAction::Replace(replacement),
        };
        let site = self.site().await?;
        let report = match args.dry_run {
            true => site.preview_change(&args.type_name, &change).await?,
            false => site.apply_change(&args.type_name, &change, &options).await?,
        };
        self.out.show(serde_json::json!(report), || for_people(&report, args.dry_run));
        Ok(if report.refused > 0 && !args.skip_refused { Exit::Failed } else { Exit::Done })
    }
}
