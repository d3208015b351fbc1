//! The saved form of a survey. An array is a list of rows from the south, and a biome is its number.

use std::borrow::Cow;

use ndarray::Array2;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use terrain_core::{SettingError, Window};

use crate::{Biome, Building, Detail, Lake, River, Road, Samples, Survey, Town};

/// It borrows what it writes, and owns what it has read. The lists come first, where people look.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a window of land")]
struct Saved<'a> {
    at: [f64; 2],
    size: [u32; 2],
    step: [f64; 2],
    detail: u8,
    rivers: Cow<'a, [River]>,
    lakes: Cow<'a, [Lake]>,
    towns: Cow<'a, [Town]>,
    roads: Cow<'a, [Road]>,
    buildings: Cow<'a, [Building]>,
    height: Rows<'a, f32>,
    water: Rows<'a, f32>,
    flow: Rows<'a, f32>,
    sediment: Rows<'a, f32>,
    temperature: Rows<'a, f32>,
    rainfall: Rows<'a, f32>,
    biome: Rows<'a, u8>,
}

type Rows<'a, T> = Vec<Cow<'a, [T]>>;

impl Serialize for Survey {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let [height, water, flow, sediment, temperature, rainfall] =
            self.samples.layers().map(|(_, layer)| rows(layer));
        let biome = self.samples.biome.mapv(|biome| biome as u8);
        let saved = Saved {
            at: self.window.point([0; 2]),
            size: self.window.size(),
            step: self.window.step(),
            detail: self.detail.level(),
            rivers: Cow::from(&self.rivers),
            lakes: Cow::from(&self.lakes),
            towns: Cow::from(&self.towns),
            roads: Cow::from(&self.roads),
            buildings: Cow::from(&self.buildings),
            height,
            water,
            flow,
            sediment,
            temperature,
            rainfall,
            biome: rows(&biome),
        };
        saved.serialize(to)
    }
}

impl<'de> Deserialize<'de> for Survey {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Saved::deserialize(from)?.into_survey().map_err(D::Error::custom)
    }
}

impl Saved<'_> {
    fn into_survey(self) -> Result<Survey, SettingError> {
        let codes = array("biome", &self.biome)?;
        let highest = codes.iter().copied().max().unwrap_or(0);
        SettingError::check("a biome", highest.into(), 0..=Biome::ALL.len() - 1)?;
        let survey = Survey {
            window: Window::new(self.at, self.size).with_steps(self.step),
            detail: Detail::new(self.detail)?,
            samples: Samples {
                height: array("height", &self.height)?,
                water: array("water", &self.water)?,
                flow: array("flow", &self.flow)?,
                sediment: array("sediment", &self.sediment)?,
                temperature: array("temperature", &self.temperature)?,
                rainfall: array("rainfall", &self.rainfall)?,
                biome: codes.mapv(|code| Biome::ALL[usize::from(code)]),
            },
            rivers: self.rivers.into_owned(),
            lakes: self.lakes.into_owned(),
            towns: self.towns.into_owned(),
            roads: self.roads.into_owned(),
            buildings: self.buildings.into_owned(),
        };
        survey.validate().map(|()| survey)
    }
}

fn rows<T: Clone>(array: &Array2<T>) -> Rows<'_, T> {
    array
        .outer_iter()
        .map(|row| row.to_slice().map_or_else(|| row.to_vec().into(), Cow::from))
        .collect()
}

fn array<T: Clone>(name: &str, rows: &[Cow<'_, [T]>]) -> Result<Array2<T>, SettingError> {
    let width = rows.first().map_or(0, |row| row.len());
    match rows.iter().position(|row| row.len() != width) {
        Some(y) => {
            Err(SettingError::new(format!("the length of {name}[{y}]"), rows[y].len(), width))
        }
        None => Ok(Array2::from_shape_fn((rows.len(), width), |(y, x)| rows[y][x].clone())),
    }
}
