//! Checks that no public method of the SDK was left out.
//!
//! Rust cannot watch calls as they happen. But the linker drops each function that nothing calls, and an
//! unoptimised build inlines none, so this program's symbols tell which of them the tests reach.

use crate::world::Outcome;
use serde_json::Value;
use std::{fs, path::PathBuf, process::Command};

/// These post to a fixed port inside a sandbox, not to the API.
const ONLY_FOR_GUESTS: [&str; 2] = ["instance::self_pause", "instance::self_delete"];

fn printed_by(command: &mut Command) -> Outcome<String> {
    let output = command.output()?;
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}

fn sdk_sources() -> Outcome<PathBuf> {
    let version = printed_by(Command::new(env!("CARGO")).arg("-vV"))?;
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).ok_or("cargo names no host")?;
    let arguments = ["metadata", "--format-version=1", "--offline", "--filter-platform", host];
    let metadata: Value = serde_json::from_str(&printed_by(Command::new(env!("CARGO")).args(arguments))?)?;
    let sdk = metadata["packages"].as_array().into_iter().flatten().find(|package| package["name"] == "createos");
    let manifest = sdk.and_then(|sdk| sdk["manifest_path"].as_str()).ok_or("cargo does not know the SDK")?;
    Ok(PathBuf::from(manifest).with_file_name("src"))
}

/// Each `pub fn` of a module, beside its type, or beside the module if it has none.
fn public_functions<'a>(module: &'a str, source: &'a str) -> Vec<(&'a str, &'a str)> {
    let first_word = |text: &'a str| text.split([' ', '(', '<']).next().unwrap_or(text);
    let mut owner = module;
    let mut found = Vec::new();
    for line in source.lines() {
        let code = line.trim_start();
        if let Some(rest) = line.strip_prefix("impl ") {
            owner = first_word(rest);
        } else if line == "}" {
            owner = module;
        } else if let Some(rest) = code.strip_prefix("pub fn ").or(code.strip_prefix("pub async fn ")) {
            found.push((owner, first_word(rest)));
        }
    }
    found
}

#[test]
fn the_other_tests_call_every_method() -> Outcome {
    let symbols = printed_by(Command::new("nm").arg(std::env::current_exe()?))?;
    let symbols: String = symbols.lines().filter(|line| line.contains("8createos")).collect();
    let sources = sdk_sources()?;

    let mut uncalled = Vec::new();
    for module in ["client", "instance", "services"] {
        let source = fs::read_to_string(sources.join(module).with_extension("rs"))?;
        let functions = public_functions(module, &source);
        assert!(functions.len() > 20, "found only {functions:?} in {module}");
        for (owner, name) in functions {
            // In a symbol, each part of a path follows its length.
            if !symbols.contains(&format!("{}{owner}{}{name}", owner.len(), name.len())) {
                uncalled.push(format!("{owner}::{name}"));
            }
        }
    }

    assert_eq!(uncalled, ONLY_FOR_GUESTS);
    Ok(())
}
