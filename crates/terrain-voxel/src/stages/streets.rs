//! Surfaces the corridors and plazas, and furnishes the spawns.

use terrain_core::floor::{Cell, Rect};

use super::skeleton::Skeleton;
use super::{Use, Zoning};
use crate::Material::{self, *};
use crate::draw::Canvas;
use crate::volume::SCREEN_HEIGHT;
use crate::{Corridor, CorridorKind};

pub(crate) fn pave(canvas: &Canvas<'_>, zoning: &Zoning<'_>, skeleton: &Skeleton) {
    for (cell, &usage) in canvas.bounds().cells().zip(&zoning.uses.values) {
        let surface = match usage {
            Use::Verge => zoning.design(cell).verge,
            Use::Corridor => zoning.design(cell).street,
            Use::Plaza => Paving,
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
            for dash in stretch.cells().filter(|[x, y]| (x + y) % 4 < 2) {
                canvas.pave_cell(dash, Marking);
            }
        }
    }
}

pub(super) fn pad(canvas: &Canvas<'_>, area: Rect, color: Material) {
    canvas.pave(area, color);
    canvas.pave(area.grown(-1), Concrete);
    canvas.pave(Rect::around(area.center(), 3), color);
}

/// An L round the inner corner of a spawn, which hides it from the middle of the map.
fn blast_wall(canvas: &Canvas<'_>, zoning: &Zoning<'_>, spawn: Rect, color: Material) {
    let inner_corner: Cell =
        [0, 1].map(|axis| if spawn.min[axis] == 0 { spawn.max[axis] - 1 } else { spawn.min[axis] });
    let wall = Rect::around(inner_corner, 7).intersection(spawn.grown(2)).cells();
    for cell in wall.filter(|&cell| !spawn.contains(cell) && zoning.uses[cell] != Use::Corridor) {
        canvas.fill(Rect::around(cell, 1), 0..SCREEN_HEIGHT - 1, Concrete);
        canvas.fill(Rect::around(cell, 1), SCREEN_HEIGHT - 1..SCREEN_HEIGHT, color);
    }
}
