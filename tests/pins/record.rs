//! Prints pins for random recipes of every kind, and names any setting or choice that none uses.
//! `cargo xtask pin` runs it.

mod draw;
mod pin;

use clap::Parser;
use rayon::prelude::*;
use serde_json::Value;
use terrain_core::Seed;
use terrain_kit::Kind;

use self::pin::Pin;

/// Print pins for random recipes, to keep in tests/pins when a release is made.
#[derive(Parser)]
#[command(name = "cargo xtask pin")]
struct Arguments {
    /// The release's name, from which the recipes are drawn.
    release: Seed,
    /// How many recipes of each kind.
    #[arg(long, default_value_t = 400)]
    count: i64,
}

fn main() {
    let Arguments { release, count } = Arguments::parse();
    for &kind in Kind::ALL {
        let pinned = |number: i64| {
            let mut rng = release.stream(kind.name()).at([number]).rng();
            // Some faults show only when the map is made, such as a seed too large for its style.
            loop {
                let recipe = draw::recipe(kind, &mut rng);
                if let Ok(pin) = Pin::take(&recipe.to_string(), usize::MAX) {
                    return (recipe, pin);
                }
            }
        };
        let (recipes, pins): (Vec<_>, Vec<_>) = (0..count).into_par_iter().map(pinned).unzip();
        pins.iter().for_each(|pin| println!("{pin}"));
        unused(kind, &recipes).iter().for_each(|what| eprintln!("no recipe has {what}"));
    }
}

/// The settings and choices of `kind` that are in none of `recipes`.
fn unused(kind: Kind, recipes: &[Value]) -> Vec<String> {
    let mut missed = Vec::new();
    for setting in kind.settings() {
        let pointer = format!("/{}", setting.path.replace('.', "/"));
        let values = Vec::from_iter(recipes.iter().filter_map(|recipe| recipe.pointer(&pointer)));
        if values.is_empty() {
            missed.push(format!("the {kind} setting {}", setting.path));
        }
        for choice in &setting.choices {
            if !values.iter().any(|&value| *value == choice.name) {
                missed.push(format!("the {kind} setting {} = {}", setting.path, choice.name));
            }
        }
    }
    missed
}
