//! MegaMek's `.board` files.
//!
//! Reading keeps everything, even what MegaMek would refuse, so that a checker can point at it.
//!
//! ```
//! use terrain_formats::board;
//! use terrain_hex::{OddQ, Terrain};
//!
//! let text = r#"
//!     size 2 1
//!     hex 0101 0 "woods:2;road:1:9" ""
//!     hex 0201 -1 "water:1" "mars"
//!     end"#;
//! let map = board::read(text)?.map;
//! assert_eq!(map.get(OddQ::new(0, 0)).map(|tile| tile.terrain()), Some(Terrain::HeavyWoods));
//!
//! let mut file = Vec::new();
//! board::write(&map, None, &mut file)?;
//! assert_eq!(board::read(&String::from_utf8(file)?)?.map, map);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod read;
mod terrains;
mod words;
mod write;

pub use read::{Board, is_board, read};
pub use terrains::{Entry, entries};
pub use write::write;

/// Starts each comment that holds a line of the recipe.
const RECIPE_MARK: &str = "terrain-recipe:";
/// The option that says the hexes' theme is that of the whole map, and not each one's own. MegaMek
/// skips options that it does not know.
const THEME_OPTION: &str = "shared_theme";
