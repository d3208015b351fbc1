//! A window on the endless land as features.

use std::collections::BTreeMap;
use std::io::Write;

use ndarray::Zip;
use serde_json::json;
use terrain_core::isolines;
use terrain_land::{Biome, Road, Survey};

use super::collection::Collection;
use super::{Point, grid};
use crate::FormatError;

/// The first and the last sample of a part of a window, each as a column and a row.
type Bounds = [[usize; 2]; 2];

/// A sample is in a lake if its water is within this many metres of the lake's level.
const SAME_LEVEL: f64 = 0.01;

/// Writes a window of terrain-land, with `recipe` inside. `layer` picks one of [`LAYERS`](super::LAYERS).
///
/// | layer | geometry | properties |
/// |---|---|---|
/// | `regions` | a polygon for each patch of a biome | `biome` |
/// | `coast` | lines, with the land on their left | |
/// | `contours` | lines, with the higher ground on their left | `height` |
/// | `rivers` | lines that run downstream | `end`, and the greatest `width` |
/// | `features` | towns as points, buildings as polygons, and roads, bridges and tunnels as lines | `type` and `kind`, and `name` and `population`, `height` or `width` |
/// | `lakes` | polygons | `level`, `depth`, `area` |
///
/// # Errors
/// If the layer is unknown, the survey is not [valid](Survey::validate), or the writer fails.
pub fn write_land(
    survey: &Survey,
    layer: Option<&str>,
    recipe: Option<&str>,
    writer: impl Write,
) -> Result<(), FormatError> {
    survey.validate().map_err(FormatError::unsupported)?;
    let last = survey.window.size().map(|side| side - 1);
    let corners = [[0; 2], last].map(|index| survey.window.point(index));
    let mut out = Collection::start(writer, corners, layer, recipe)?;
    out.layer("regions", |out| {
        let biomes = &survey.samples.biome;
        patches(survey, |index| Some(biomes[index]))
            .try_for_each(|(biome, rings)| out.polygons(rings, &json!({"biome": biome.name()})))
    })?;
    out.layer("coast", |out| coast(survey).try_for_each(|line| out.line(&line, json!({}))))?;
    out.layer("contours", |out| {
        let mut contours = grid::contours(survey.samples.height.view()).into_iter();
        contours.try_for_each(|(height, line)| {
            out.line(&in_metres(survey, [0.0; 2], line), json!({"height": height}))
        })
    })?;
    out.layer("rivers", |out| {
        survey.rivers.iter().try_for_each(|river| {
            let width = river.widths.iter().copied().fold(0.0, f32::max);
            out.line(&flat(&river.points), json!({"end": river.end.name(), "width": width}))
        })
    })?;
    out.layer("features", |out| features(out, survey))?;
    out.layer("lakes", |out| lakes(out, survey))?;
    out.finish()
}

fn features(out: &mut Collection<impl Write>, survey: &Survey) -> Result<(), FormatError> {
    for town in &survey.towns {
        let properties = json!({"type": "town", "kind": town.kind.name(), "name": town.name, "population": town.population});
        out.point(town.at, properties)?;
    }
    for Road { points, kind, width, bridges, tunnels, .. } in &survey.roads {
        out.line(&flat(points), json!({"type": "road", "kind": kind.name(), "width": width}))?;
        for (kind, spans) in [("bridge", bridges), ("tunnel", tunnels)] {
            for &[first, last] in spans {
                let span = flat(&points[first as usize..=last as usize]);
                out.line(&span, json!({"type": kind, "width": width}))?;
            }
        }
    }
    survey.buildings.iter().try_for_each(|building| {
        out.polygons(
            [building.corners().into()],
            &json!({"type": "building", "kind": building.kind.name(), "height": building.size[2]}),
        )
    })
}

fn lakes(out: &mut Collection<impl Write>, survey: &Survey) -> Result<(), FormatError> {
    let (samples, mut lakes) = (&survey.samples, Vec::from_iter(&survey.lakes));
    lakes.sort_by(|a, b| a.level.total_cmp(&b.level));
    let lake_at = |index: [usize; 2]| {
        let level = f64::from(samples.height[index] + samples.water[index]);
        let first = lakes.partition_point(|lake| lake.level < level - SAME_LEVEL);
        let is_in_it = samples.water[index] > 0.0 && lakes.get(first)?.level < level + SAME_LEVEL;
        (is_in_it && samples.biome[index] == Biome::Lake).then_some(first)
    };
    patches(survey, lake_at).try_for_each(|(index, rings)| {
        let lake = lakes[index];
        out.polygons(rings, &json!({"level": lake.level, "depth": lake.depth, "area": lake.area}))
    })
}

/// Each value that `class` gives to some `[y, x]`, with the rings round those samples.
fn patches<T: Copy + Ord>(
    survey: &Survey,
    class: impl Fn([usize; 2]) -> Option<T>,
) -> impl Iterator<Item = (T, Vec<Vec<Point>>)> {
    let mut bounds: BTreeMap<T, Bounds> = BTreeMap::new();
    for (y, x) in ndarray::indices(survey.samples.biome.dim()) {
        if let Some(value) = class([y, x]) {
            let [first, last] = bounds.entry(value).or_insert([[x, y]; 2]);
            (first[0], *last) = (first[0].min(x), [last[0].max(x), y]);
        }
    }
    bounds.into_iter().map(move |(value, [first, last])| {
        // With a border of samples that are outside, so that every ring closes.
        let [columns, rows] = [0, 1].map(|axis| last[axis] - first[axis] + 3);
        let is_inside = |(y, x): (usize, usize)| {
            let is_within = (1..columns - 1).contains(&x) && (1..rows - 1).contains(&y);
            u8::from(is_within && class([first[1] + y - 1, first[0] + x - 1]) == Some(value))
        };
        let mask = Vec::from_iter(ndarray::indices((rows, columns)).into_iter().map(is_inside));
        let (rings, corner) = (isolines::at(&mask, columns, 0.5), first.map(|it| it as f64 - 1.0));
        (value, rings.into_iter().map(|ring| in_metres(survey, corner, ring.points)).collect())
    })
}

/// The lines between the sea and all else, such as a lake whose bed is lower than the sea.
fn coast(survey: &Survey) -> impl Iterator<Item = Vec<Point>> {
    const JUST_ABOVE: f32 = 1e-3;
    let samples = &survey.samples;
    let rise = Zip::from(&samples.height).and(&samples.biome).map_collect(|&height, &biome| {
        if biome == Biome::Sea { height.min(-JUST_ABOVE) } else { height.max(JUST_ABOVE) }
    });
    let lines = isolines::at(&Vec::from_iter(rise.iter().copied()), rise.ncols(), 0.0);
    lines.into_iter().map(|line| in_metres(survey, [0.0; 2], line.points))
}

/// Columns and rows that count from the sample `corner`, as places in the world.
fn in_metres(survey: &Survey, corner: Point, points: Vec<Point>) -> Vec<Point> {
    let (origin, step) = (survey.window.point([0; 2]), survey.window.step());
    let place =
        |at: Point| [0, 1].map(|axis| origin[axis] + (corner[axis] + at[axis]) * step[axis]);
    points.into_iter().map(place).collect()
}

fn flat(points: &[[f64; 3]]) -> Vec<Point> {
    points.iter().map(|&[x, y, _]| [x, y]).collect()
}
