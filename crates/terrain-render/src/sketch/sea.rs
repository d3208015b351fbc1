//! The sea of a drawing: the border's own colour, followed through the shadows of a photograph.

use super::grid::{Grid, Mask, quantile};

/// Red, green and blue, each times the opacity, and then the opacity. All that is clear is alike.
pub(super) type Rgba = [u8; 4];

/// The width of the border, as a share of the longer side. It outvotes a hairline round the edge.
const BORDER: f32 = 0.02;
/// How many of the border's cells vote for its colour.
const VOTERS: usize = 600;
/// Colours this close vote for each other.
const ALIKE: u8 = 20;
/// How many votes a blue cell has. Land may take up most of a map's border, but it is not blue.
const BLUE_VOTES: usize = 3;
/// Colours this close differ only by rounding or compression.
const SAME: u8 = 3;
/// The share of the border's sea that is one colour, in a picture made on a computer.
const FLAT_SHARE: f32 = 0.8;

/// The light is followed on a grid with this many tiles along its longer side.
const TILES: usize = 128;
/// The most that light changes from one tile to the next. A greater step is the edge of something.
const SHADING_STEP: u8 = 6;
/// The light is smoothed over this many tiles each way, so that it follows no thin line.
const SMOOTHING: usize = 2;

/// The least contrast that counts as a mark on the cleanest paper.
const FAINTEST_MARK: u8 = 12;
/// On rough paper, a mark has this many times the median contrast of the grain.
const OVER_GRAIN: u8 = 4;

pub(super) struct Sea {
    /// The commonest colour on the border.
    pub(super) color: Rgba,
    /// Whether it has that one colour throughout, with no shading or grain.
    pub(super) is_flat: bool,
    /// The share of the border that is sea.
    pub(super) border_share: f32,
    /// For each cell, how far its colour is from what the sea's would be there.
    pub(super) contrast: Grid<u8>,
    /// The contrast above which a cell is not sea.
    pub(super) tolerance: u8,
}

impl Sea {
    pub(super) fn find(picture: &Grid<Rgba>) -> Self {
        let border = border(picture);
        let colors = || border.iter().map(|&index| picture.cells[index]);
        let color = commonest(&Vec::from_iter(colors().step_by(border.len().div_ceil(VOTERS))));
        let within = |limit| colors().filter(|&other| difference(color, other) <= limit).count();
        let is_flat = within(SAME) as f32 >= FLAT_SHARE * within(ALIKE) as f32;

        let contrast = match is_flat {
            true => picture.map(|cell| difference(color, cell)),
            false => contrast_under_shading(picture, color),
        };
        let on_border = || border.iter().map(|&index| contrast.cells[index]);
        let grain = quantile(on_border().filter(|&contrast| contrast <= ALIKE), 0.5);
        let tolerance = FAINTEST_MARK.max(OVER_GRAIN * grain);
        let sea = on_border().filter(|&contrast| contrast <= tolerance).count();
        Self { color, is_flat, border_share: sea as f32 / border.len() as f32, contrast, tolerance }
    }
}

/// The greatest difference in any channel.
pub(super) fn difference(a: Rgba, b: Rgba) -> u8 {
    (0..4).map(|channel| a[channel].abs_diff(b[channel])).fold(0, u8::max)
}

/// Whether a colour is one that maps give to water, from navy to pale cyan.
pub(super) fn is_blue([red, green, blue, _]: Rgba) -> bool {
    const OVER_RED: u8 = 30;
    const UNDER_GREEN: u8 = 15;
    blue.saturating_sub(red) >= OVER_RED && green.saturating_sub(blue) <= UNDER_GREEN
}

/// The means of squares of `side` cells. `visit` hands each cell's place and colour to its argument.
pub(super) fn averaged(
    size: [usize; 2],
    side: usize,
    visit: impl FnOnce(&mut dyn FnMut([usize; 2], Rgba)),
) -> Grid<Rgba> {
    let mut sums = Grid::filled(size.map(|length| length.div_ceil(side)), ([0u32; 4], 0u32));
    visit(&mut |place, color| {
        let (sum, count) = sums.at_mut(place.map(|index| index / side));
        *sum = [0, 1, 2, 3].map(|channel| sum[channel] + u32::from(color[channel]));
        *count += 1;
    });
    sums.map(|(sum, count)| sum.map(|total| ((total + count / 2) / count) as u8))
}

/// The indices of the cells near the edge.
fn border<T: Copy>(grid: &Grid<T>) -> Vec<usize> {
    let width = (grid.length(BORDER) as usize).min(grid.size[0].min(grid.size[1]) / 8);
    (0..grid.cells.len()).filter(|&index| grid.inset(index) <= width).collect()
}

/// The middle of the largest group of like colours.
fn commonest(colors: &[Rgba]) -> Rgba {
    let like = |color: Rgba| colors.iter().filter(move |&&other| difference(color, other) <= ALIKE);
    let votes = |&color: &Rgba| like(color).count() * if is_blue(color) { BLUE_VOTES } else { 1 };
    let winner = colors.iter().copied().max_by_key(votes).unwrap_or_default();
    [0, 1, 2, 3].map(|channel| quantile(like(winner).map(|color| color[channel]), 0.5))
}

/// Each cell's contrast with the paper around it, as it would be in even light.
fn contrast_under_shading(picture: &Grid<Rgba>, color: Rgba) -> Grid<u8> {
    let side = picture.size[0].max(picture.size[1]).div_ceil(TILES);
    let tiles = averaged(picture.size, side, |add| {
        picture.cells.iter().enumerate().for_each(|(index, &cell)| add(picture.place(index), cell));
    });
    let tiles = smoothed(&tiles);
    let is_bare = bare_paper(&tiles, color);
    let paper =
        Grid::from_fn(tiles.size, |place| paper_at(place, &tiles, &is_bare).unwrap_or(color));

    let light = |color: Rgba| color[..3].iter().map(|&level| u32::from(level)).sum::<u32>().max(1);
    Grid::from_fn(picture.size, |place| {
        let here = paper.at(place.map(|index| index / side));
        let contrast = u32::from(difference(here, picture.at(place)));
        // Shadow dims a mark as much as its paper.
        let undimmed = (contrast * light(color) / light(here)).clamp(contrast, 2 * contrast);
        undimmed.min(u8::MAX.into()) as u8
    })
}

/// The colour of the paper at a tile. Under the drawing it is a blend of the nearest bare tiles to
/// the north, south, east and west, which is exact where the light changes evenly.
fn paper_at(place: [usize; 2], tiles: &Grid<Rgba>, is_bare: &Mask) -> Option<Rgba> {
    if is_bare.at(place) {
        return Some(tiles.at(place));
    }
    let (mut sum, mut weights) = ([0.0; 4], 0.0);
    for (axis, step) in [(0, -1), (0, 1), (1, -1), (1, 1)] {
        let next = |&(mut at): &[usize; 2]| {
            at[axis] = at[axis].checked_add_signed(step).filter(|&to| to < tiles.size[axis])?;
            Some(at)
        };
        if let Some(bare) = std::iter::successors(Some(place), next).find(|&at| is_bare.at(at)) {
            let weight = 1.0 / bare[axis].abs_diff(place[axis]) as f32;
            sum = [0, 1, 2, 3]
                .map(|channel| sum[channel] + weight * f32::from(tiles.at(bare)[channel]));
            weights += weight;
        }
    }
    (weights > 0.0).then(|| sum.map(|total| (total / weights).round() as u8))
}

/// The tiles that can be reached from the border's own colour without crossing an edge.
fn bare_paper(tiles: &Grid<Rgba>, color: Rgba) -> Mask {
    let mut is_bare = Grid::filled(tiles.size, false);
    let mut stack = border(tiles);
    stack.retain(|&index| difference(color, tiles.cells[index]) <= ALIKE);
    stack.iter().for_each(|&index| is_bare.cells[index] = true);
    while let Some(index) = stack.pop() {
        for next in tiles.neighbors(index) {
            let is_gradual = difference(tiles.cells[index], tiles.cells[next]) <= SHADING_STEP;
            if is_gradual && !is_bare.cells[next] {
                is_bare.cells[next] = true;
                stack.push(next);
            }
        }
    }
    is_bare
}

/// The median of the square around each tile, which drops lines and keeps the edges of fills.
fn smoothed(tiles: &Grid<Rgba>) -> Grid<Rgba> {
    Grid::from_fn(tiles.size, |place| {
        let span = |axis: usize| {
            place[axis].saturating_sub(SMOOTHING)
                ..(place[axis] + SMOOTHING + 1).min(tiles.size[axis])
        };
        let square = tiles.crop(&[span(0), span(1)]).cells;
        [0, 1, 2, 3].map(|channel| quantile(square.iter().map(|tile| tile[channel]), 0.5))
    })
}
