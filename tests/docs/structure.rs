//! The pages that describe the crate and its commands, held to what is there.

use std::fs::read_to_string;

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
        if ["cli", "internal", "lib", "main"].contains(&module) {
            continue;
        }
        let own = rank(module).unwrap_or_else(|| panic!("the table lacks {module}"));
        let source = read_to_string(&path).unwrap();
        for import in source.lines().filter_map(|line| line.strip_prefix("use crate::")) {
            let used = import.split([':', ';']).next().unwrap();
            assert!(rank(used).is_some_and(|it| it <= own), "{} uses {used}", path.display());
        }
    }
}

#[test]
fn every_command_and_flag_is_in_the_manual() {
    let manual: String =
        files_under("docs").iter().map(|path| read_to_string(path).unwrap()).collect();
    let reference = read_to_string(root().join("docs/commands.md")).unwrap();
    let help = lrec(&["--help"]).stdout;
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    for command in
        listed.filter_map(|line| line.split_whitespace().next()).filter(|&it| it != "help")
    {
        assert!(reference.contains(&format!("`{command}")), "docs/commands.md lacks {command}");
        let help = lrec(&[command, "--help"]).stdout;
        let words = help.split(|c: char| !c.is_ascii_alphabetic() && c != '-');
        for flag in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(flag), "no page mentions {command} {flag}");
        }
    }
}
