//! The colour and symbol that a terrain's name suggests.

use crate::scene::{Color, Point};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Icon {
    Blank,
    Waves,
    Grass,
    Marsh,
    Dunes,
    Broadleaves,
    MixedWoods,
    Conifers,
    Hills,
    Mountains,
}

#[derive(Clone, Copy)]
pub(super) struct Look {
    pub color: Color,
    pub icon: Icon,
}

impl Look {
    pub(super) fn is_water(self) -> bool {
        self.icon == Icon::Waves
    }
}

const FAMILIAR: &[(&str, u32, Icon)] = &[
    ("ocean deep abyss", 0x3573a3, Icon::Waves),
    ("water sea lake river", 0x4a97bd, Icon::Waves),
    ("shallow reef lagoon", 0x6fbccb, Icon::Waves),
    ("beach shore coast", 0xecdcaa, Icon::Blank),
    ("desert sand dune", 0xe8cc8c, Icon::Dunes),
    ("plain grass grassland meadow field farmland prairie lowland", 0xb4c672, Icon::Grass),
    ("savanna savannah steppe scrub shrubland", 0xcfc277, Icon::Grass),
    ("swamp marsh bog fen wetland", 0x7d9f7c, Icon::Marsh),
    ("forest wood woodland", 0x7aa657, Icon::MixedWoods),
    ("jungle rainforest", 0x48905a, Icon::Broadleaves),
    ("taiga pine conifer", 0x648f70, Icon::Conifers),
    ("hill foothill highland upland", 0xb5ad6c, Icon::Hills),
    ("badland mesa canyon", 0xc98f5f, Icon::Hills),
    ("mountain peak alpine rock cliff", 0xa3978a, Icon::Mountains),
    ("volcano volcanoes volcanic lava", 0x7d5c56, Icon::Mountains),
    ("tundra", 0xbcc2b0, Icon::Grass),
    ("snow ice glacier arctic", 0xe9f0f4, Icon::Dunes),
];

/// A look for each name. Names that suggest the same one get different shades of it.
pub(super) fn for_names(names: &[String]) -> Vec<Look> {
    let mut uses = [0_u32; FAMILIAR.len() + 1];
    let look = |name: &String| {
        let row = familiar(name).unwrap_or(FAMILIAR.len());
        let earlier = uses[row];
        uses[row] += 1;
        match FAMILIAR.get(row) {
            Some(&(_, color, icon)) if earlier == 0 => Look { color: Color::rgb(color), icon },
            Some(&(_, color, icon)) => {
                // Darker comes first, because a pale colour has little room to grow lighter.
                let shade = if earlier % 2 == 1 { -0.16 } else { 0.16 };
                Look { color: Color::rgb(color).mix(invented(earlier), 0.15).lit(shade), icon }
            }
            None => Look { color: invented(earlier), icon: Icon::Blank },
        }
    };
    names.iter().map(look).collect()
}

/// The row for the last familiar word, which in "Snow Forest" or "SeaCliffs" is the noun.
fn familiar(name: &str) -> Option<usize> {
    let mut spaced = String::new();
    let mut after_lowercase = false;
    for letter in name.chars() {
        if after_lowercase && letter.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(letter.to_ascii_lowercase());
        after_lowercase = letter.is_lowercase();
    }
    spaced.rsplit(|letter: char| !letter.is_alphabetic()).find_map(|word| {
        let matches = |known| word == known || word.strip_suffix('s') == Some(known);
        FAMILIAR.iter().position(|(words, ..)| words.split(' ').any(matches))
    })
}

/// Muted colours whose hues step by the golden angle, so each is far from those before it.
fn invented(index: u32) -> Color {
    let hue = 0.04 + index as f32 * 0.381_966;
    let brightness = [165.0, 140.0, 188.0][index as usize % 3];
    let channel = |third: f32| (brightness + 30.0 * Point::heading(hue - third / 3.0).x) as u8;
    Color([channel(0.0), channel(1.0), channel(2.0), 255])
}
