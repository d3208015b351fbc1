//! A world as the land of a battle map, and a battle map beside its land.

use terrain_core::{SettingError, Window};
use terrain_hex::{Ground, HexConfig};
use terrain_render::{Locator, Options, Picture};

use crate::data::memory;
use crate::recipe::cut::{located, site, window};
use crate::recipe::no_land;
use crate::{Error, Map, Recipe, Settings, World};

/// For land that has to be kept in a recipe: the samples across one hex, and the hexes around the
/// map, which are enough to know the place by.
const KEPT: [f64; 2] = [2.0, 9.0];
/// Heights that are kept are rounded to this share of a level or less.
const ROUNDING: f64 = 0.02;
/// The samples across the close-up of a place, and how many times as wide as the map that is.
const CLOSE_UP_SAMPLES: u32 = 640;
const CLOSE_UP_SPAN: f64 = 2.4;

impl Recipe {
    /// This recipe of the kind `hex`, as that of the battle map at its `at` on `land`.
    ///
    /// If a recipe makes `land`, that goes in the setting `from`. If none does, as for a height map
    /// from a file, the land around the place goes in `ground`. So the result needs nothing else.
    ///
    /// ```
    /// use terrain_kit::ndarray::Array2;
    /// use terrain_kit::{Heights, Kind, Recipe, World};
    ///
    /// let valley = Array2::from_shape_fn((60, 60), |(y, x)| (3 * x.abs_diff(30) + y) as f32);
    /// let land = World::from_map(Heights::new(valley, [30.0; 2])?);
    ///
    /// let recipe = Recipe::new(Kind::Hex).with("at", "900,600")?.cut_from(&land)?;
    /// assert!(World::generate(&recipe)?.check().is_empty());
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the recipe is of another kind or has land already, `land` is none, the battle map does not
    /// fit on it, or as for [`resolved`](Self::resolved).
    pub fn cut_from(&self, land: &World) -> Result<Self, Error> {
        if let Some(recipe) = land.true_recipe() {
            return self.cut_from_recipe(recipe);
        }
        let map = land.map().inner();
        let site = map.site(land.origin()).ok_or_else(|| no_land(map.sort().name))?;
        let mut config = self.uncut()?.clone();
        // Any land will do for the other settings to be checked, before they decide what is sampled.
        let trial =
            config.clone().with_ground(Ground::new(Window::new([0.0; 2], [1; 2]), vec![0.0]));
        let mut trial = trial.resolved()?;
        trial.at = Some(located(&*site, &config)?);
        let ground = site.ground(&window(&trial, KEPT)?)?;
        config.at = trial.at;
        let config = config.with_ground(rounded(ground, trial.level_height.unwrap_or(1.0)));
        Self { settings: config.into(), ..self.clone() }.resolved()
    }

    /// As [`cut_from`](Self::cut_from), for land that need not have been made.
    ///
    /// # Errors
    /// As for [`cut_from`](Self::cut_from), but whether the map fits is found only when it is made.
    pub fn cut_from_recipe(&self, land: &Self) -> Result<Self, Error> {
        let mut config = self.uncut()?.clone();
        config.from = Some(land.to_table());
        Self { settings: config.into(), ..self.clone() }.resolved()
    }

    fn uncut(&self) -> Result<&HexConfig, SettingError> {
        match &self.settings {
            Settings::Hex(config) if config.is_cut() => {
                Err(SettingError::new("the land", "given twice", "given once"))
            }
            Settings::Hex(config) => Ok(config),
            _ => Err(SettingError::new("kind", self.kind(), "hex, to cut a battle map")),
        }
    }
}

impl World {
    /// The battle map, with pictures of the place that it was cut from.
    pub(crate) fn picture_in_place(&self, options: &Options) -> Result<Picture, Error> {
        let (Map::Hex(terrain_hex::HexMap::Battle(map)), Some((recipe, config))) =
            (self.map(), self.recipe().and_then(|recipe| Some((recipe, recipe.cut()?))))
        else {
            let allowed = "another, as this map is not known to be cut from any land";
            return Err(SettingError::new("view", "place", allowed).into());
        };
        let mut locators = Vec::new();
        if let Some(ground) = &config.ground {
            let picture = terrain_render::ground_map(ground, CLOSE_UP_SAMPLES)?;
            locators.push(Locator::new(picture, config.footprint()?, "The land around"));
        }
        if let Some((land, _)) = recipe.land()? {
            memory::make_sure_of(recipe.land_memory()?)?;
            let site = site(&land)?;
            let at = located(&*site, config)?;
            let footprint @ [min, max] = config.clone().with_at(at).footprint()?;
            let span = CLOSE_UP_SPAN * (max[0] - min[0]).max(max[1] - min[1]);
            let corner = at.map(|middle| middle - span / 2.0);
            let around = Window::new(corner, [CLOSE_UP_SAMPLES; 2])
                .with_step(span / f64::from(CLOSE_UP_SAMPLES));
            let close_up = match site.close_up(&around)? {
                Some(picture) => picture,
                None => terrain_render::ground_map(&site.ground(&around)?, CLOSE_UP_SAMPLES)?,
            };
            let name = format!("{}, {}", land.settings.title(), land.seed_in_words());
            let overview = site.overview(at)?;
            let label = if overview.is_some() { "The land around" } else { &name };
            locators.push(Locator::new(close_up, footprint, label));
            locators.extend(overview.map(|picture| Locator::new(picture, footprint, &name)));
        }
        Ok(terrain_render::battle_map_in_place(map, &locators, options)?)
    }
}

/// `ground` in few digits, and without a grid of water if it has none.
fn rounded(mut ground: Ground, level_height: f64) -> Ground {
    let per_metre = [1.0, 10.0, 100.0].into_iter().find(|it| it * ROUNDING * level_height >= 1.0);
    let per_metre = per_metre.unwrap_or(1000.0);
    let short = |metres: f32, round: fn(f64) -> f64| {
        (round(f64::from(metres) * per_metre) / per_metre) as f32
    };
    ground.heights.iter_mut().for_each(|height| *height = short(*height, f64::round));
    // Upwards, so that what is wet stays wet.
    ground.water.iter_mut().for_each(|depth| *depth = short(*depth, f64::ceil));
    if ground.water.iter().all(|&depth| depth == 0.0) {
        ground.water.clear();
    }
    ground
}
