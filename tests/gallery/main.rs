//! Draws every picture in the manual, as docs/pictures/pictures.toml describes them.

mod erode;
mod label;
mod shot;

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;
use std::path::Path;

use jpeg_encoder::{ColorType, Encoder, SamplingFactor};
use serde::Deserialize;
use tiny_skia::{Color, PathBuilder, Pixmap, Rect};
use toml::{Table, Value};

use self::shot::Shot;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The pixels between two panels.
const GAP: f32 = 6.0;
/// As PNG these pictures are five times the size.
const JPEG_QUALITY: u8 = 80;

/// Panels of one size, in rows.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Collage {
    size: [u16; 2],
    columns: usize,
    /// How many pixels a border between panels leans to the right, over its height.
    #[serde(default)]
    slant: f32,
    text_size: f32,
    /// What every panel has unless it says otherwise, so that each names only what it changes.
    #[serde(default)]
    shared: Table,
    panels: Vec<Table>,
}

fn main() -> Result<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/pictures");
    let list = fs::read_to_string(folder.join("pictures.toml"))?;
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let collages: BTreeMap<String, Collage> = toml::from_str(&list)?;
    if let Some(name) = wanted.iter().find(|name| !collages.contains_key(*name)) {
        return Err(format!("{name} is not one of the pictures {:?}", collages.keys()).into());
    }
    for (name, collage) in collages.iter().filter(|it| wanted.is_empty() || wanted.contains(it.0)) {
        let mut file = Vec::new();
        let mut encoder = Encoder::new(&mut file, JPEG_QUALITY);
        encoder.set_sampling_factor(SamplingFactor::R_4_4_4);
        encoder.set_optimized_huffman_tables(true);
        encoder.encode(
            collage.draw()?.data(),
            collage.size[0],
            collage.size[1],
            ColorType::Rgba,
        )?;
        fs::write(folder.join(format!("{name}.jpg")), &file)?;
        println!("docs/pictures/{name}.jpg, {} KiB", file.len() / 1024);
    }
    Ok(())
}

impl Collage {
    fn draw(&self) -> Result<Pixmap> {
        let mut canvas = Pixmap::new(self.size[0].into(), self.size[1].into()).ok_or("no size")?;
        canvas.fill(Color::WHITE);
        let counts = [self.columns, self.panels.len().div_ceil(self.columns)];
        let [across, down] =
            [0, 1].map(|axis| (f32::from(self.size[axis]) + GAP) / counts[axis] as f32);
        for (index, panel) in self.panels.iter().enumerate() {
            let shot: Shot = overlaid(&self.shared, panel).try_into()?;
            let (column, row) = (index % self.columns, index / self.columns);
            let cell = Rect::from_xywh(
                column as f32 * across,
                row as f32 * down,
                across - GAP,
                down - GAP,
            );
            let cell = cell.ok_or("there is no room for the panels")?;
            // The picture's own edges stay upright.
            let [left, right] = [column > 0, column + 1 < self.columns]
                .map(|leans| f32::from(leans) * self.slant / 2.0);
            let mut outline = PathBuilder::new();
            outline.move_to(cell.left() + left, cell.top());
            outline.line_to(cell.right() + right, cell.top());
            outline.line_to(cell.right() - right, cell.bottom());
            outline.line_to(cell.left() - left, cell.bottom());
            shot.draw(&mut canvas, &outline.finish().ok_or("a panel has no area")?)?;
            let inset = 0.8 * self.text_size;
            let corner = [cell.left() - 0.75 * left + inset, cell.bottom() - inset];
            label::draw(&mut canvas, &shot.label, corner, self.text_size)?;
        }
        Ok(canvas)
    }
}

/// The keys of both tables. Where both have one, `upper` wins, but two tables are merged in turn.
fn overlaid(lower: &Table, upper: &Table) -> Table {
    let mut merged = lower.clone();
    for (key, value) in upper {
        let value = match (lower.get(key), value) {
            (Some(Value::Table(lower)), Value::Table(upper)) => overlaid(lower, upper).into(),
            _ => value.clone(),
        };
        merged.insert(key.clone(), value);
    }
    merged
}
