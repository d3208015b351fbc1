//! Surfaces the corridors and plazas, and furnishes the spawns.

use terrain_core::walk::{Cell, Rect};

use super::skeleton::Skeleton;
use super::{Zone, Zoning};
use crate::Material::{self, *};
use crate::draw::Canvas;
use crate::frozen::HEADROOM;
use crate::{Corridor, CorridorKind};

/// The cells of one dash of a road's centre line, and of the gap after it.
const DASH: i32 = 2;

/// The side of the mark in the middle of a pad.
const PAD_MARK: i32 = 3;

/// The side of the square, round a spawn's inner corner, that its blast wall keeps within.
const BLAST_WALL_SPAN: i32 = 7;
const BLAST_WALL_THICKNESS: i32 = 2;

pub(crate) fn pave(canvas: &Canvas<'_>, zoning: &Zoning<'_>, skeleton: &Skeleton) {
    for (cell, &usage) in canvas.bounds().cells().zip(zoning.zones.values()) {
        let surface = match usage {
            Zone::Verge => zoning.design(cell).verge,
            Zone::Corridor => zoning.design(cell).street,
            Zone::Plaza => Paving,
            _ => continue,
        };
        canvas.pave_cell(cell, surface);
    }
    let is_main =
        |road: &&Corridor| matches!(road.kind, CorridorKind::Arterial | CorridorKind::Ring);
    for road in skeleton.corridors.iter().filter(is_main) {
        road.way().swaths().for_each(|swath| canvas.pave(swath, Road));
    }
    skeleton.corridors.iter().filter(is_main).for_each(|road| center_line(canvas, road));

    for (spawn, color) in skeleton.spawns.into_iter().zip([BlueSteel, RedSteel]) {
        pad(canvas, spawn, color);
        blast_wall(canvas, zoning, spawn, color);
    }
}

/// Dashes, on the straight stretches of a road that has a middle cell.
fn center_line(canvas: &Canvas<'_>, road: &Corridor) {
    for ends in road.points.windows(2).filter(|_| road.width % 2 == 1) {
        let stretch = Rect::around(ends[0], 1).union(Rect::around(ends[1], 1));
        if stretch.size().contains(&1) {
            for dash in stretch.cells().filter(|[x, y]| (x + y) % (2 * DASH) < DASH) {
                canvas.pave_cell(dash, Marking);
            }
        }
    }
}

/// Paves `area` with concrete, with an edge and a mark in the middle of `color`.
pub(super) fn pad(canvas: &Canvas<'_>, area: Rect, color: Material) {
    canvas.pave(area, color);
    canvas.pave(area.grown(-1), Concrete);
    canvas.pave(Rect::around(area.center(), PAD_MARK), color);
}

/// An L round the inner corner of a spawn, which hides it from the middle of the map.
fn blast_wall(canvas: &Canvas<'_>, zoning: &Zoning<'_>, spawn: Rect, color: Material) {
    let inner_corner: Cell =
        [0, 1].map(|axis| if spawn.min[axis] == 0 { spawn.max[axis] - 1 } else { spawn.min[axis] });
    let wall = Rect::around(inner_corner, BLAST_WALL_SPAN)
        .intersection(spawn.grown(BLAST_WALL_THICKNESS))
        .cells();
    for cell in wall.filter(|&cell| !spawn.contains(cell) && zoning.zones[cell] != Zone::Corridor) {
        canvas.fill(Rect::around(cell, 1), 0..HEADROOM, Concrete);
        canvas.fill(Rect::around(cell, 1), HEADROOM..HEADROOM + 1, color);
    }
}
