//! The four mirror images of an arena, and the one operation that makes them.

use terrain_core::named_enum;
use terrain_core::walk::{Cell, Rect};

use crate::frozen::{CORNERS, FACINGS, FLIPS};
use crate::{Arena, Metadata};

named_enum! {
    /// A way to mirror a map.
    #[derive(Default)]
    pub enum Flip as "flip" {
        /// No mirroring.
        #[default]
        Identity = "identity",
        /// East and west change places.
        X = "flip_x",
        /// North and south change places.
        Y = "flip_y",
        /// Both axes are mirrored, which is half a turn.
        Xy = "flip_xy",
    }
}

named_enum! {
    /// A corner or a quarter of a map, seen with north at the top.
    pub enum Corner as "spawn" {
        /// Bottom left, at the origin.
        SouthWest = "BL",
        /// Bottom right.
        SouthEast = "BR",
        /// Top left.
        NorthWest = "TL",
        /// Top right.
        NorthEast = "TR",
    }
}

named_enum! {
    /// The side on which something has its front.
    pub enum Facing as "facing" {
        /// Towards lower y.
        South = "south",
        /// Towards higher x.
        East = "east",
        /// Towards higher y.
        North = "north",
        /// Towards lower x.
        West = "west",
    }
}

impl Facing {
    /// The facing after `quarters` of a turn counter-clockwise.
    pub(crate) fn turned(self, quarters: usize) -> Self {
        FACINGS[(self as usize + quarters) % FACINGS.len()]
    }

    /// The axis that it points along: 0 for x and 1 for y.
    pub(crate) fn axis(self) -> usize {
        match self {
            Self::East | Self::West => 0,
            Self::South | Self::North => 1,
        }
    }
}

// Flips and corners are both numbered with a bit for x and a bit for y. Mirroring an axis toggles
// its bit, so flips apply and combine by exclusive or.
impl Flip {
    /// The flip that takes the south-west corner to `corner`.
    pub(crate) fn onto(corner: Corner) -> Self {
        FLIPS[corner as usize]
    }

    /// The one flip that does what this one and then `next` do.
    fn then(self, next: Self) -> Self {
        FLIPS[self as usize ^ next as usize]
    }

    /// Where this flip takes `corner`.
    pub(crate) fn corner(self, corner: Corner) -> Corner {
        CORNERS[corner as usize ^ self as usize]
    }

    /// Whether this flip reverses `axis`: 0 for x and 1 for y.
    pub(crate) fn mirrors(self, axis: usize) -> bool {
        self as usize >> axis & 1 == 1
    }

    /// This flip, for a map of `size` cells.
    pub(crate) fn on(self, size: [i32; 2]) -> Mirror {
        Mirror { flip: self, size }
    }
}

/// A flip of a map of a known size.
#[derive(Clone, Copy)]
pub(crate) struct Mirror {
    flip: Flip,
    size: [i32; 2],
}

impl Mirror {
    pub(crate) fn cell(self, cell: Cell) -> Cell {
        self.rect(Rect::around(cell, 1)).min
    }

    pub(crate) fn rect(self, mut rect: Rect) -> Rect {
        for axis in (0..2).filter(|&axis| self.flip.mirrors(axis)) {
            (rect.min[axis], rect.max[axis]) =
                (self.size[axis] - rect.max[axis], self.size[axis] - rect.min[axis]);
        }
        rect
    }

    pub(crate) fn facing(self, facing: Facing) -> Facing {
        if self.flip.mirrors(facing.axis()) { facing.turned(2) } else { facing }
    }

    /// Mirrors `meta`. The pattern has no `..`, so that no new field can be forgotten here.
    fn metadata(self, meta: &mut Metadata) {
        let Metadata {
            generator: _,
            seed: _,
            streams: _,
            template: _,
            variant,
            biomes,
            spawns,
            objective,
            corridors,
            plazas,
            borders,
            landmarks,
            stats,
            fixups,
        } = meta;
        let Self { flip, .. } = self;
        variant.transform = variant.transform.then(flip);
        variant.biome_perm = CORNERS.map(|corner| variant.biome_perm[flip.corner(corner) as usize]);
        variant.spawn.blue = flip.corner(variant.spawn.blue);
        variant.spawn.red = flip.corner(variant.spawn.red);
        let names = std::mem::take(biomes).into_iter();
        biomes.extend(names.map(|(corner, name)| (flip.corner(corner), name)));

        for corridor in corridors {
            // It is the brush that is mirrored: one of even width has no middle cell.
            for point in &mut corridor.points {
                *point = self.rect(Rect::around(*point, corridor.width)).center();
            }
        }
        let routes = stats.routes.iter_mut().flatten();
        let points = routes.flat_map(|routes| routes.shortest.iter_mut().chain(&mut routes.other));
        let centers = plazas.iter_mut().map(|plaza| &mut plaza.center);
        points.chain(centers).for_each(|cell| *cell = self.cell(*cell));

        landmarks.iter_mut().for_each(|landmark| landmark.facing = self.facing(landmark.facing));
        let strips = borders
            .iter_mut()
            .flat_map(|strip| strip.crossings.iter_mut().chain([&mut strip.bbox]));
        (spawns.iter_mut().chain([objective]).chain(strips))
            .chain(landmarks.iter_mut().map(|landmark| &mut landmark.bbox))
            .chain(fixups.iter_mut().map(|fixup| &mut fixup.bbox))
            .for_each(|rect| *rect = self.rect(*rect));
    }

    /// Mirrors each layer of `values`.
    fn layers<T>(self, values: &mut [T]) {
        let [width, depth] = self.size.map(|side| side as usize);
        for layer in values.chunks_exact_mut(width * depth) {
            // Reversing a whole layer mirrors both axes, and reversing each row mirrors x.
            if self.flip.mirrors(1) {
                layer.reverse();
            }
            if self.flip.mirrors(0) != self.flip.mirrors(1) {
                layer.chunks_exact_mut(width).for_each(<[T]>::reverse);
            }
        }
    }
}

impl Arena {
    /// Mirrors the voxels and everything else that has coordinates.
    pub fn flip(&mut self, flip: Flip) {
        let Self { volume, biome_id, damage_taken, meta } = self;
        let mirror = flip.on(biome_id.size());
        mirror.layers(&mut volume.voxels);
        mirror.layers(volume.ground.values_mut());
        mirror.layers(biome_id.values_mut());
        let worn = std::mem::take(damage_taken).into_iter();
        damage_taken.extend(worn.map(|([x, y, z], damage)| {
            let [x, y] = mirror.cell([x, y]);
            ([x, y, z], damage)
        }));
        mirror.metadata(meta);
    }
}
