//! The manual's Rust runs, its recipes make maps, and its links lead somewhere. Its commands are
//! run by terrain-cli's tests.

#![expect(clippy::unwrap_used, reason = "a helper that fails should fail its test")]

#[expect(dead_code, reason = "build.rs uses the rest")]
mod pages;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use terrain_kit::World;

type Example = fn() -> Result<(), Box<dyn Error>>;

include!(concat!(env!("OUT_DIR"), "/examples.rs"));

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

#[test]
fn the_rust_runs() {
    // The examples write files. No other test here depends on the current folder.
    let folder = tempfile::tempdir().unwrap();
    env::set_current_dir(&folder).unwrap();
    for (page, example) in EXAMPLES {
        example().unwrap_or_else(|error| panic!("{page}: {error}"));
    }
    assert!(Path::new("island.glb").exists(), "the README's example did not run");
    env::set_current_dir(root()).unwrap();
}

#[test]
fn the_bevy_page_quotes_the_examples() {
    let unindent = |text: &str| Vec::from_iter(text.lines().map(str::trim)).join("\n");
    let folder = root().join("engines/terrain-bevy-pbr/examples");
    let examples = ["minimal.rs", "own_look.rs"].map(|name| fs::read_to_string(folder.join(name)));
    let examples = unindent(&examples.map(Result::unwrap).concat());
    let mut blocks = pages::blocks(&root().join("docs/bevy.md"));
    blocks.retain(|block| block.language == "rust");
    assert!(!blocks.is_empty());
    for block in blocks {
        assert!(examples.contains(&unindent(&block.text)), "no example has\n{}", block.text);
    }
}

#[test]
fn the_recipes_make_sound_maps() {
    let blocks = pages::pages(root()).into_iter().flat_map(|page| pages::blocks(&page));
    let is_recipe = |block: &pages::Block| match block.language.as_str() {
        "toml" => !block.text.starts_with("[dependencies]"),
        "json" => block.text.contains("\"regenerable\""),
        _ => false,
    };
    let recipes: Vec<_> = blocks.filter(is_recipe).map(|block| block.text).collect();
    assert!(recipes.len() > 5);
    for text in recipes {
        let world = text.parse().and_then(|recipe| World::generate(&recipe));
        assert_eq!(world.unwrap_or_else(|error| panic!("{text}{error}")).check(), [], "{text}");
    }
}

/// The name by which a link finds a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
}

/// The targets of a page's links and pictures, but for whole addresses.
fn relative_links(text: &str) -> impl Iterator<Item = &str> {
    let inline = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
    let defined =
        text.lines().filter_map(|line| Some(line.strip_prefix('[')?.split_once("]: ")?.1));
    inline.chain(defined).filter(|link| !link.contains("://"))
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    let has_heading =
        |text: String| text.lines().any(|it| it.starts_with('#') && anchor(it) == wanted);
    target.exists() && (wanted.is_empty() || fs::read_to_string(target).is_ok_and(has_heading))
}

#[test]
fn links_lead_somewhere_and_the_readme_lists_every_page() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let mut faults = Vec::new();
    for page in pages::pages(root()) {
        let text = fs::read_to_string(&page).unwrap();
        let broken = relative_links(&text).filter(|link| !leads_somewhere(&page, link));
        faults.extend(broken.map(|link| format!("{}: {link}", page.display())));
        if let Ok(name) = page.strip_prefix(root().join("docs"))
            && !readme.contains(&format!("(docs/{})", name.display()))
        {
            faults.push(format!("the README leaves out {}", name.display()));
        }
    }
    assert_eq!(faults, [""; 0]);
}

/// A table's commands are not run, so each must be an example of the page that its row leads to.
#[test]
fn the_readmes_table_quotes_the_pages() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let rows = Vec::from_iter(readme.lines().filter_map(|line| line.split_once("| `terrain ")));
    assert!(rows.len() > 5);
    for (_, row) in rows {
        let command = format!("terrain {}", row.split('`').next().unwrap());
        let page = relative_links(row).next().unwrap().split('#').next().unwrap();
        let blocks = pages::blocks(&root().join(page));
        let runs = |block: &pages::Block| block.language == "sh" && block.text.contains(&command);
        assert!(blocks.iter().any(runs), "{page} does not run {command}");
    }
}

/// A registry shows a package's README with no other file beside it.
#[test]
fn each_packages_readme_stands_alone() {
    let mut readmes = pages::pages(root());
    readmes.retain(|page| page.starts_with(root().join("crates")));
    assert!(readmes.len() > 10);
    let others = ["engines/terrain-bevy-pbr/README.md", "crates/terrain-godot/addon/README.md"];
    readmes.extend(others.map(|path| root().join(path)));

    let mut faults = Vec::new();
    for readme in readmes {
        let text = fs::read_to_string(&readme).unwrap();
        let mut fault = |what: &str| faults.push(format!("{} {what}", readme.display()));
        for link in relative_links(&text).filter(|link| !link.starts_with('#')) {
            fault(&format!("links to the file {link}"));
        }
        if text.contains("```rust") && !text.contains("```toml\n[dependencies]") {
            fault("does not say what its example depends on");
        }
        if !(text.contains("MIT") && text.contains("Apache")) {
            fault("does not name the licences");
        }
    }
    assert_eq!(faults, [""; 0]);
}
