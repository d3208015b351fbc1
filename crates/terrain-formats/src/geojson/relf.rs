//! A window on a Relf world as features.

use std::io::Write;

use serde_json::json;
use terrain_relf::{Survey, Terrain};

use super::Point;
use super::collection::Collection;
use crate::FormatError;

/// Writes a survey, with `recipe` inside. `layer` picks one of [`LAYERS`](super::LAYERS).
///
/// | layer | geometry | properties |
/// |---|---|---|
/// | `regions` | a polygon for each patch of terrain | `terrain` |
/// | `coast` | the shores of lakes as lines, with the land on their left | `height` |
/// | `contours` | lines, with the higher ground on their left | `height`, `is_index` |
/// | `rivers` | lines that run downstream | `end` |
/// | `features` | points, buildings as polygons, and roads and paths as lines | `type`, and `height`, `code` or `storeys` |
///
/// # Errors
/// If the layer is unknown, the contours would crowd many to a sample, or the writer fails.
pub fn write_survey(
    survey: &Survey,
    layer: Option<&str>,
    recipe: Option<&str>,
    writer: impl Write,
) -> Result<(), FormatError> {
    let (samples, window) = (&survey.samples, survey.samples.window());
    let bounds =
        [[0; 2], window.size().map(|side| side.saturating_sub(1))].map(|at| window.point(at));
    let mut out = Collection::start(writer, bounds, layer, recipe)?;
    out.layer("regions", |out| {
        Terrain::ALL.iter().try_for_each(|&terrain| {
            let rings = samples.outlines(&[terrain]);
            out.polygons(rings, &json!({"terrain": terrain.name()}))
        })
    })?;
    out.layer("coast", |out| shores(out, survey))?;
    out.layer("contours", |out| {
        let contours =
            samples.contours(survey.contour_interval).map_err(FormatError::unsupported)?;
        contours.iter().try_for_each(|line| {
            out.line(&line.points, json!({"height": line.height, "is_index": line.is_index}))
        })
    })?;
    out.layer("rivers", |out| {
        survey.streams.iter().try_for_each(|stream| {
            let points: Vec<Point> = stream.points.iter().copied().map(metres).collect();
            out.line(&points, json!({"end": stream.end.name()}))
        })
    })?;
    out.layer("features", |out| features(out, survey))?;
    out.finish()
}

fn metres(position: [i64; 2]) -> Point {
    position.map(|coordinate| coordinate as f64)
}

fn shores(out: &mut Collection<impl Write>, survey: &Survey) -> Result<(), FormatError> {
    let (samples, window) = (&survey.samples, survey.samples.window());
    if !samples.terrain().iter().any(|&terrain| terrain == Terrain::Lake) {
        return Ok(());
    }
    let (ground, level) = (samples.ground(), samples.lake_level());
    let (origin, step) = (window.point([0; 2]), window.step());
    let heights: Vec<f64> = ground.iter().copied().collect();
    terrain_core::isolines::at(&heights, ground.ncols(), level).iter().try_for_each(|line| {
        let place = |at: &Point| [0, 1].map(|axis| origin[axis] + at[axis] * step[axis]);
        out.line(&Vec::from_iter(line.points.iter().map(place)), json!({"height": level}))
    })
}

fn features(out: &mut Collection<impl Write>, survey: &Survey) -> Result<(), FormatError> {
    for landmark in &survey.features {
        let (kind, code) = (landmark.feature.name(), landmark.code.map(|code| code.to_string()));
        let properties = json!({"type": kind, "height": landmark.height, "code": code});
        out.point(metres(landmark.position), properties)?;
    }
    for building in &survey.buildings {
        let [[west, south], [east, north]] = building.corners();
        let properties =
            json!({"type": "building", "height": building.ground, "storeys": building.storeys});
        out.polygons(
            [vec![[west, south], [east, south], [east, north], [west, north]]],
            &properties,
        )?;
    }
    for (kind, lines) in [("road", &survey.roads), ("path", &survey.paths)] {
        lines.iter().try_for_each(|points| out.line(points, json!({"type": kind})))?;
    }
    Ok(())
}
