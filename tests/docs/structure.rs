//! The pages that describe the crate and its commands, held to what is there.

use std::collections::HashSet;
use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use crate::support::{files_under, lrec, root};

#[test]
fn modules_depend_one_way_in_the_documented_order() {
    let page = read_to_string(root().join("docs/architecture.md")).unwrap();
    let table = page.split("\n## ").find(|section| section.starts_with("Modules")).unwrap();
    let first_cells = table.lines().filter_map(|row| row.strip_prefix("| `")?.split(" |").next());
    let order: Vec<&str> = first_cells
        .flat_map(|cell| cell.split(['`', ',', ' ']))
        .filter(|it| !it.is_empty())
        .collect();
    let rank = |module: &str| order.iter().position(|listed| *listed == module);
    for path in files_under("src") {
        let top = path.strip_prefix(root().join("src")).unwrap().iter().next().unwrap();
        let module = top.to_str().unwrap().trim_end_matches(".rs");
        if ["cli", "internal", "lib", "main", "playground"].contains(&module) {
            continue;
        }
        let own = rank(module).unwrap_or_else(|| panic!("the table lacks {module}"));
        let source = read_to_string(&path).unwrap();
        for import in source.lines().filter_map(|line| line.strip_prefix("use crate::")) {
            for used in
                import.split([':', ';']).next().unwrap().trim_matches(['{', '}']).split(", ")
            {
                assert!(rank(used).is_some_and(|it| it <= own), "{} uses {used}", path.display());
            }
        }
    }
}

/// Each flag in `text` as a whole word, so that `--max-nodes` is no mention of `--max`.
fn flags(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
    words.filter(|word| {
        word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic))
    })
}

#[test]
fn every_command_and_flag_is_in_the_manual() {
    let is_page = |path: &PathBuf| path.extension().is_some_and(|it| it == "md");
    let pages = files_under("docs").into_iter().filter(is_page);
    let manual: String = pages.map(|path| read_to_string(path).unwrap()).collect();
    let mentioned: HashSet<&str> = flags(&manual).collect();
    let reference = read_to_string(root().join("docs/commands.md")).unwrap();
    let help = lrec(&["--help"]).stdout;
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    for command in
        listed.filter_map(|line| line.split_whitespace().next()).filter(|&it| it != "help")
    {
        assert!(
            [' ', '`'].iter().any(|end| reference.contains(&format!("`{command}{end}"))),
            "docs/commands.md lacks {command}"
        );
        let help = lrec(&[command, "--help"]).stdout;
        for flag in flags(&help) {
            assert!(mentioned.contains(flag), "no page mentions {command} {flag}");
        }
    }
}

/// The source files that the `use` lines of the file at `path` name.
fn imports(path: &Path) -> Vec<PathBuf> {
    let own = path.with_extension("");
    let own = if own.ends_with("mod") { own.parent().unwrap() } else { &own };
    let source = read_to_string(path).unwrap();
    let paths = source.lines().filter_map(|line| line.strip_prefix("use "));
    let resolve = |import: &str| {
        let mut module = own.to_owned();
        for segment in import.trim_end_matches(';').split("::") {
            let next = match segment {
                "crate" => root().join("src"),
                "super" => module.parent().unwrap().to_owned(),
                name => module.join(name),
            };
            if next.is_dir() || next.with_extension("rs").is_file() {
                module = next;
            } else {
                break;
            }
        }
        if module.is_dir() { module.join("mod.rs") } else { module.with_extension("rs") }
    };
    paths.map(resolve).filter(|file| file != path && file.is_file()).collect()
}

#[test]
fn no_file_imports_itself_through_others() {
    for start in ["campaign", "cli/repl", "generate", "oracle", "query", "syntax", "pcf"]
        .iter()
        .flat_map(|folder| files_under(format!("src/{folder}")))
        .filter(|path| path.extension().is_some_and(|it| it == "rs") && !path.ends_with("mod.rs"))
    {
        let (mut pending, mut seen) = (imports(&start), HashSet::new());
        while let Some(file) = pending.pop() {
            assert_ne!(file, start, "it is in a circle of imports");
            // A folder's `mod.rs` rightly uses the files that extend its types.
            if !file.ends_with("mod.rs") && seen.insert(file.clone()) {
                pending.extend(imports(&file));
            }
        }
    }
}
