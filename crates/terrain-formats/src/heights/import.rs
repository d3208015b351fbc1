//! What to enter in each engine's import dialog, within the limits that it silently clamps to.

use std::fmt;
use std::ops::RangeInclusive;

use super::sizes::{TERRAIN3D_REGIONS, TERRAIN3D_USUAL_REGION, terrain3d_region};
use super::{Engine, Scale};

/// The metres that a Unity terrain may measure across, and from its lowest code to its highest.
const UNITY_WIDTH: RangeInclusive<f64> = 1.0..=100_000.0;
const UNITY_HEIGHT: RangeInclusive<f64> = 1.0..=10_000.0;
/// The metres between samples that Terrain3D allows.
const TERRAIN3D_SPACING: RangeInclusive<f64> = 0.25..=100.0;

/// Unreal measures in centimetres.
const UNREAL_UNITS_PER_METRE: f64 = 100.0;
/// With a Z scale of 1, this many codes make one unit of height.
const UNREAL_CODES_PER_UNIT: f64 = 128.0;
/// The code that lies at the landscape's own location.
const UNREAL_MIDDLE_CODE: f64 = 32_768.0;

/// How large one height map is in the world, whose unit is taken to be the metre.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Extent {
    /// The columns and rows of one file.
    pub size: [u32; 2],
    /// The distance between columns, and between rows.
    pub spacing: [f64; 2],
    /// The heights that its codes stand for.
    pub scale: Scale,
    /// The columns and rows of files, all of that size, that make up the map.
    pub tiles: [u32; 2],
    /// Whether the files hold the heights themselves, as EXR does, and not 16-bit codes.
    pub has_true_heights: bool,
}

impl Extent {
    /// One 16-bit height map of `size` columns and rows that lie `spacing` apart.
    pub fn new(size: [u32; 2], spacing: [f64; 2], scale: Scale) -> Self {
        Self { size, spacing, scale, tiles: [1; 2], has_true_heights: false }
    }

    /// Sets [`tiles`](Self::tiles).
    #[must_use]
    pub fn with_tiles(self, tiles: [u32; 2]) -> Self {
        Self { tiles, ..self }
    }

    /// Sets [`has_true_heights`](Self::has_true_heights).
    #[must_use]
    pub fn with_true_heights(self, has_true_heights: bool) -> Self {
        Self { has_true_heights, ..self }
    }

    /// The distance across one file, from its first sample to its last, on each axis.
    fn lengths(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.spacing[axis] * f64::from(self.size[axis].saturating_sub(1)))
    }

    /// The distance across all tiles, if they share their edges.
    fn total_lengths(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.lengths()[axis] * f64::from(self.tiles[axis]))
    }

    /// The columns and rows of all tiles, if they share no edge.
    fn total_size(&self) -> [u32; 2] {
        [0, 1].map(|axis| self.size[axis].saturating_mul(self.tiles[axis]))
    }

    fn is_tiled(&self) -> bool {
        self.tiles != [1; 2]
    }
}

impl Engine {
    /// The factors by which the lengths and heights of `extent` may be multiplied for the engine to
    /// take it. The range holds 1 if it takes the map as it is.
    pub fn scales(self, extent: &Extent) -> RangeInclusive<f64> {
        let limited = match self {
            Self::Unity => {
                let [width, length] = extent.total_lengths();
                let height = extent.scale.max - extent.scale.min;
                vec![(width, UNITY_WIDTH), (length, UNITY_WIDTH), (height, UNITY_HEIGHT)]
            }
            Self::Godot => vec![(extent.spacing[0], TERRAIN3D_SPACING)],
            Self::Unreal | Self::Unreal5 => Vec::new(),
        };
        limited.into_iter().fold(0.0..=f64::INFINITY, |scales, (value, allowed)| {
            scales.start().max(allowed.start() / value)..=scales.end().min(allowed.end() / value)
        })
    }

    /// What to enter in its import dialog, in a few lines.
    ///
    /// A map beyond the engine's [limits](Self::scales) is scaled to fit by a round factor, the same
    /// across and up, and the last line says so.
    pub fn import_settings(self, extent: &Extent) -> String {
        let scales = self.scales(extent);
        let factor = round_factor(&scales);
        let scaled = Extent {
            spacing: extent.spacing.map(|step| step * factor),
            scale: Scale::new(extent.scale.min * factor, extent.scale.max * factor),
            ..*extent
        };
        let mut lines = match self {
            Self::Unity => unity(&scaled),
            Self::Unreal | Self::Unreal5 => unreal(&scaled, self.tiles_share_edges()),
            Self::Godot => terrain3d(&scaled, factor),
        };
        if factor != 1.0 {
            let (bound, limit) =
                if factor < 1.0 { ("most", scales.end()) } else { ("least", scales.start()) };
            lines.push(format!(
                "These figures are at a scale of {}, as {self} takes this map at a scale of at \
                 {bound} {}.",
                Short(factor),
                Short(*limit)
            ));
        }
        lines.join("\n  ")
    }
}

/// The factor in `scales` nearest to 1 among 1, 2 and 5 times the powers of ten.
fn round_factor(scales: &RangeInclusive<f64>) -> f64 {
    const DECADES: u32 = 15;
    let steps = (0..DECADES).map(|power| 10_u64.pow(power) as f64).flat_map(|decade| {
        [decade, 1.0 / decade, 2.0 * decade, 0.5 / decade, 5.0 * decade, 0.2 / decade]
    });
    // If a map is so lopsided that no factor suits all its sides, it must at least not be cut off.
    let mut fitting = steps.filter(|factor| scales.contains(factor));
    fitting.next().unwrap_or(scales.end().min(scales.start().max(1.0)))
}

fn unity(extent: &Extent) -> Vec<String> {
    let Extent { size: [side, _], tiles: [columns, rows], scale, .. } = *extent;
    let (bottom, height) = (Short(scale.min), Short(scale.max - scale.min));
    let [width, length] = extent.lengths().map(Short);
    let mut lines = vec![
        "Unity: Terrain Settings > Import Raw".into(),
        "Depth: Bit 16".into(),
        format!("Resolution: {side}"),
        "Byte Order: Windows".into(),
        "Flip Vertically: off".into(),
        format!("Terrain Size: X {width}, Y {height}, Z {length}"),
        format!("Transform position: Y {bottom}"),
    ];
    if extent.is_tiled() {
        let [width, length] = extent.total_lengths().map(Short);
        lines.extend([
            "Or all tiles at once, with Terrain Toolbox > Create New Terrain, in Batch mode:"
                .into(),
            format!("Total Terrain Width {width}, Length {length}, Height {height}"),
            format!("Start Position Y {bottom}, Tiles X {columns}, Tiles Z {rows}"),
            format!("Tile Height Resolution {side}"),
        ]);
    }
    lines
}

fn unreal(extent: &Extent, shares_edges: bool) -> Vec<String> {
    let [columns, rows] = if shares_edges { extent.size } else { extent.total_size() };
    let [x, y] = extent.spacing.map(|metres| Short(UNREAL_UNITS_PER_METRE * metres));
    let Scale { min, max } = extent.scale;
    let units_per_code = UNREAL_UNITS_PER_METRE * (max - min) / f64::from(u16::MAX);
    let location = UNREAL_UNITS_PER_METRE * min + units_per_code * UNREAL_MIDDLE_CODE;
    let mut lines = vec![
        "Unreal: Landscape mode > Import from File".into(),
        format!("Resolution: {columns} x {rows}"),
        "Flip Y Axis: off".into(),
        format!("Scale: X {x}, Y {y}, Z {}", Short(units_per_code * UNREAL_CODES_PER_UNIT)),
        format!("Location: Z {}", Short(location)),
    ];
    if extent.is_tiled() {
        lines.push(String::from(match shares_edges {
            true => "These tiles are for Import Tiled Landscape in Unreal 4. For version 5, choose unreal5.",
            false => "In a level with World Partition, pick the tile _x0_y0 and accept the tiled import.",
        }));
    }
    lines
}

/// `factor` is the scale that `extent` has been given, which true heights get from the importer.
fn terrain3d(extent: &Extent, factor: f64) -> Vec<String> {
    let Extent { size: [width, height], tiles: [columns, rows], scale, .. } = *extent;
    let mut lines = vec!["Godot: the Terrain3D importer".into()];
    if extent.has_true_heights {
        lines.push(format!("Import Scale: {}", Short(factor)));
    } else {
        lines.push(format!("R16 Size: {width}, {height}"));
        lines.push(format!("R16 Range: {}, {}", Short(scale.min), Short(scale.max)));
        lines.push("Import Scale: 1".into());
    }
    lines.push(format!("Vertex Spacing: {}", Short(extent.spacing[0])));

    let whole = extent.total_size();
    let region = terrain3d_region(whole);
    if region != TERRAIN3D_USUAL_REGION {
        lines.push(format!("Region Size: {region}"));
    }
    // Half of the regions lie on each side of the origin, so a larger map must start before it.
    let fits_from_origin = whole.iter().all(|&side| side <= region * TERRAIN3D_REGIONS / 2);
    if extent.is_tiled() || !fits_from_origin {
        let [west, north] = whole.map(|side| -i64::from(side.div_ceil(region) / 2 * region));
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |it| (row, it))) {
            let x = west + i64::from(column) * i64::from(width);
            let z = north + i64::from(row) * i64::from(height);
            let tile = if extent.is_tiled() { format!(" of _x{column}_y{row}") } else { "".into() };
            lines.push(format!("Import Position{tile}: {x}, {z}"));
        }
        // The importer takes whole metres within 8,192 of the origin, which a wide spacing outruns.
        if extent.spacing[0] != 1.0 {
            lines.push("Positions are in samples: set the vertex spacing after importing.".into());
        }
    }
    if whole.iter().any(|side| side % region != 0) {
        lines.push(format!(
            "Terrain3D pads each side to a multiple of {region}, with a height of 0."
        ));
    }
    lines
}

/// A number with no more decimals than a person would type: four, or more for a tiny one.
struct Short(f64);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = if self.0.abs() < 0.01 { 9 } else { 4 };
        f.write_str(format!("{:.decimals$}", self.0).trim_end_matches('0').trim_end_matches('.'))
    }
}
