//! Builds each biome in its quarter: landmarks, then its design's fill, then props in the gaps.

use std::collections::BTreeMap;

use terrain_core::Stream;
use terrain_core::walk::Rect;

use super::skeleton::Skeleton;
use super::{Zone, Zoning, blend};
use crate::draw::{Blueprint, Canvas, Design, DrawContext, FreeSpace, Lot, Site, bounded};
use crate::frozen::UNIT_WIDTH;
use crate::{BiomeStats, Landmark, VoxelConfig};

/// The width of the streets that cut a large quarter into sites.
const SIDE_STREET: i32 = 5;

/// The free cells that a further landmark must leave, so that it does not crowd out the biome.
const ROOM_TO_FILL: i32 = 760;

/// The chance that a landmark after the first is tried.
const LANDMARK_RATE: f64 = 0.5;

/// The side of the lot that a prop stands on, and the cells between two props.
const PROP_SIDE: i32 = 3;
const PROP_GAP: i32 = 2;

/// The record of what the four biomes built.
#[derive(Default)]
pub(crate) struct Built {
    pub landmarks: Vec<Landmark>,
    pub stats: BTreeMap<String, BiomeStats>,
}

pub(crate) fn build(
    [landmark_stream, fill_stream]: [Stream; 2],
    canvas: &Canvas<'_>,
    zoning: &mut Zoning<'_>,
    skeleton: &Skeleton,
    config: &VoxelConfig,
) -> Built {
    let mut built = Built::default();
    // A neighbour's props must not count towards a biome's signatures.
    let strays = DrawContext::new(canvas, fill_stream.stream("strays"));
    for (quarter, design) in (0..).zip(zoning.designs) {
        let mut lands = sites(canvas, zoning, quarter);
        let earlier = built.landmarks.len();
        let stream = landmark_stream.stream(design.name);
        raise_landmarks(stream, canvas, &mut lands, design, config.landmarks, &mut built.landmarks);

        let context = DrawContext::new(canvas, fill_stream.stream(design.name));
        for land in &mut lands {
            let mut site =
                Site { context: &context, land, lane: design.lane, density: config.density };
            (design.fill)(&mut site);
            site.scatter(u32::MAX, PROP_SIDE, PROP_GAP, |spot| {
                let guest = Lot::new(&strays, spot.area, spot.facing);
                match blend::stray(guest, zoning, config.blend) {
                    Some(neighbor) => (neighbor.prop)(guest),
                    None => (design.prop)(spot),
                }
            });
        }

        let mut signatures = context.take_counts();
        for (what, count) in built.landmarks[earlier..].iter().flat_map(|landmark| &landmark.notes)
        {
            *signatures.entry(what.clone()).or_default() += count;
        }
        let id = zoning.ids[usize::from(quarter)];
        built.stats.insert(design.name.into(), BiomeStats { id, density: 0.0, signatures });
    }
    link_to_corridors(&mut built.landmarks, skeleton);
    built
}

/// The free land of a quarter, cut by side streets if it is large. The roomiest comes first.
fn sites(canvas: &Canvas<'_>, zoning: &mut Zoning<'_>, quarter: u8) -> Vec<FreeSpace> {
    let bounds = zoning.quarter_bounds(quarter);
    let [columns, rows] = [0, 1].map(|axis| {
        let span = bounds.size()[axis] + SIDE_STREET;
        let count = (span - 1) / (FreeSpace::MAX_SIDE + SIDE_STREET) + 1;
        let edge = move |index| bounds.min[axis] + span * index / count;
        (0..count).map(move |index| (edge(index), edge(index + 1) - SIDE_STREET))
    });
    let areas: Vec<Rect> = rows
        .flat_map(|(south, north)| {
            columns.clone().map(move |(west, east)| Rect { min: [west, south], max: [east, north] })
        })
        .collect();

    let design = zoning.designs[usize::from(quarter)];
    for area in areas.iter().filter(|_| areas.len() > 1) {
        let block = Rect { min: area.min, max: area.max.map(|high| high + SIDE_STREET) };
        for cell in block.intersection(bounds).cells().filter(|&cell| !area.contains(cell)) {
            if zoning.is_free(cell, quarter) {
                zoning.zones[cell] = Zone::Verge;
                canvas.pave_cell(cell, design.street);
            }
        }
    }
    let is_frontage = |cell| matches!(zoning.zones.get(cell), Some(Zone::Verge | Zone::Plaza));
    let land = |&area| FreeSpace::new(area, |cell| zoning.is_free(cell, quarter), is_frontage);
    let mut lands: Vec<FreeSpace> = areas.iter().map(land).collect();
    lands.sort_by_cached_key(|land| -land.free_cells());
    lands
}

/// Builds the first of the design's landmarks that fits, then tries the later ones in a random
/// order. No set piece is built twice on a map.
fn raise_landmarks(
    stream: Stream,
    canvas: &Canvas<'_>,
    lands: &mut [FreeSpace],
    design: &Design,
    most: u32,
    landmarks: &mut Vec<Landmark>,
) {
    let (context, mut rng) = (DrawContext::new(canvas, stream.stream("shapes")), stream.rng());
    let mut blueprints = design.landmarks.to_vec();
    blueprints.retain(|plan| {
        plan.set_piece.is_none() || landmarks.iter().all(|old| old.set_piece != plan.set_piece)
    });
    let mut raised = 0;
    for index in 0..blueprints.len() {
        let blueprint = blueprints[index];
        let land = &mut lands[raised as usize % lands.len()];
        let [width, depth] = blueprint.least.map(|side| bounded(side) + UNIT_WIDTH);
        let leaves_room = land.free_cells() - width * depth >= ROOM_TO_FILL;
        // The chance is drawn even for the first landmark, which does not need it.
        let is_wanted = leaves_room && rng.chance(LANDMARK_RATE);
        if raised == 0 || (raised < most && is_wanted) {
            let mut site = Site { context: &context, land, lane: design.lane, density: 1.0 };
            if let Some(lot) = site.plot(blueprint.least, blueprint.most, UNIT_WIDTH) {
                (blueprint.draw)(lot);
                landmarks.push(record(&blueprint, lot, design, context.take_counts()));
                raised += 1;
                rng.shuffle(&mut blueprints[index + 1..]);
            }
        }
    }
}

fn record(
    blueprint: &Blueprint,
    lot: Lot<'_>,
    design: &Design,
    notes: BTreeMap<String, u32>,
) -> Landmark {
    Landmark {
        id: blueprint.name.into(),
        biome: design.name.into(),
        set_piece: blueprint.set_piece,
        bbox: lot.area,
        facing: lot.facing,
        height_profile: lot.height_profile(),
        corridors: Vec::new(),
        notes,
    }
}

fn link_to_corridors(landmarks: &mut [Landmark], skeleton: &Skeleton) {
    for (index, corridor) in (0..).zip(&skeleton.corridors) {
        let swaths: Vec<Rect> = corridor.way().swaths().collect();
        for landmark in &mut *landmarks {
            // Only the verge may lie between.
            if swaths.iter().any(|swath| swath.overlaps(landmark.bbox.grown(2))) {
                landmark.corridors.push(index);
            }
        }
    }
}
