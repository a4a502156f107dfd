//! A module imports only from the floors below its own, as `docs/architecture.md` lists them.

use std::collections::HashMap;
use std::fs::read_to_string;
use std::path::Path;

use crate::{ROOT, files};

/// From the rows `| 2 | `syntax`, `infer` | … |`.
fn floors() -> HashMap<&'static str, u32> {
    let row = |line: &'static str| {
        let mut cells = line.split('|').skip(1);
        let floor: u32 = cells.next()?.trim().parse().ok()?;
        Some(cells.next()?.split('`').skip(1).step_by(2).map(move |module| (module, floor)))
    };
    include_str!("../../docs/architecture.md").lines().filter_map(row).flatten().collect()
}

#[test]
fn every_import_goes_down() {
    let floors = floors();
    let mut imports = 0;
    for path in files("src", "rs") {
        let top = path.strip_prefix(Path::new(ROOT).join("src")).unwrap().iter().next().unwrap();
        let module = top.to_str().unwrap().trim_end_matches(".rs");
        if ["lib", "bin"].contains(&module) {
            continue;
        }
        let floor = floors.get(module).unwrap_or_else(|| panic!("`{module}` has no floor"));
        let source = read_to_string(&path).unwrap();
        let code = source.split("#[cfg(test)]\nmod tests").next().unwrap();
        for line in code.lines().filter(|line| !line.trim_start().starts_with("//")) {
            let heads =
                line.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
                    Some(group) => group.split(',').collect(),
                    None => vec![rest],
                });
            for used in heads.filter_map(|path| path.trim().split([':', ';', '}']).next()) {
                imports += 1;
                assert!(
                    used == module || floors.get(used).is_none_or(|below| below < floor),
                    "{path:?} uses `{used}`"
                );
            }
        }
    }
    assert!(imports > 100);
}
