//! The saved forms. An array is a list of rows from the south, with each kind as its number.

use ndarray::{Array2, Array3, ArrayView2};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use terrain_core::{SettingError, Window, names};

use crate::{
    CavernPlan, Cell, Code, Feature, Globe, MinePlan, Overlay, RelfMap, StarField, Survey, Terrain,
    Thing, Vista,
};

/// Reads a [`RelfMap`] without checking it. It is private, so that no one else can.
#[derive(Deserialize)]
#[serde(remote = "RelfMap", tag = "view", rename_all = "lowercase")]
enum Unchecked {
    Map(Survey),
    Scene(Vista),
    Mines(MinePlan),
    Caverns(CavernPlan),
    Sky(Vista),
    Planet(Globe),
    Stars(StarField),
}

impl<'de> Deserialize<'de> for RelfMap {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let map = Unchecked::deserialize(from)?;
        map.validate().map_err(D::Error::custom)?;
        Ok(map)
    }
}

macro_rules! saved_as_text {
    ($($type:ty),+) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                to.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                names::deserialize(from)
            }
        }
    )+};
}

saved_as_text!(Code, Thing);

/// Roads and placed things.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub(crate) struct SavedOverlay {
    /// Roads, each a list of two or more points.
    #[cfg_attr(feature = "schema", schemars(with = "Vec<Vec<RoadPoint>>"))]
    roads: Vec<Vec<[f64; 2]>>,
    /// Placed things. One named none hides a generated feature.
    things: Vec<Placed>,
}

/// Metres east and north.
#[cfg(feature = "schema")]
#[derive(schemars::JsonSchema)]
#[expect(dead_code, reason = "it only gives the schema a range")]
struct RoadPoint(#[schemars(inner(range(min = -1e12, max = 1e12)))] [f64; 2]);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct Placed {
    /// A whole-metre point.
    #[cfg_attr(feature = "schema", schemars(inner(range(min = -1e12, max = 1e12))))]
    at: [i64; 2],
    /// The name of a feature or a terrain.
    #[cfg_attr(feature = "schema", schemars(with = "String"))]
    thing: Thing,
}

impl From<Overlay> for SavedOverlay {
    fn from(overlay: Overlay) -> Self {
        let things = overlay.things().map(|(at, thing)| Placed { at, thing }).collect();
        Self { roads: overlay.roads().to_vec(), things }
    }
}

impl TryFrom<SavedOverlay> for Overlay {
    type Error = SettingError;

    fn try_from(saved: SavedOverlay) -> Result<Self, SettingError> {
        let mut overlay = Self::default();
        for Placed { at, thing } in saved.things {
            overlay.place(at, thing);
        }
        saved.roads.into_iter().try_for_each(|road| overlay.add_road(road))?;
        Ok(overlay)
    }
}

/// What an array can hold.
pub(crate) trait Element: Copy {
    type Saved: Serialize + for<'de> Deserialize<'de>;

    fn save(self) -> Self::Saved;
    fn load(saved: Self::Saved) -> Result<Self, SettingError>;
}

macro_rules! elements {
    (numbers: $($number:ty),+; kinds: $($kind:ident as $name:literal),+) => {
        $(impl Element for $number {
            type Saved = Self;

            fn save(self) -> Self {
                self
            }

            fn load(saved: Self) -> Result<Self, SettingError> {
                Ok(saved)
            }
        })+

        $(impl Element for $kind {
            type Saved = u8;

            fn save(self) -> u8 {
                self as u8
            }

            fn load(saved: u8) -> Result<Self, SettingError> {
                SettingError::check($name, saved.into(), 0..=Self::ALL.len() - 1)?;
                Ok(Self::ALL[usize::from(saved)])
            }
        })+
    };
}

elements!(numbers: f32, f64; kinds: Terrain as "a terrain", Feature as "a feature", Cell as "a cell");

struct Rows<'a, T>(ArrayView2<'a, T>);

impl<T: Element> Serialize for Rows<'_, T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let rows = self.0.rows().into_iter();
        to.collect_seq(rows.map(|row| Vec::from_iter(row.iter().map(|element| element.save()))))
    }
}

fn from_rows<T: Element>(rows: Vec<Vec<T::Saved>>) -> Result<Array2<T>, SettingError> {
    let shape = (rows.len(), rows.first().map_or(0, Vec::len));
    if let Some(index) = rows.iter().position(|row| row.len() != shape.1) {
        let allowed = format!("{}, like the first", shape.1);
        return Err(SettingError::new(
            format!("the length of row {index}"),
            rows[index].len(),
            allowed,
        ));
    }
    let elements = rows.into_iter().flatten().map(T::load).collect::<Result<_, _>>()?;
    Ok(Array2::from_shape_vec(shape, elements).expect("the rows are equally long"))
}

pub(crate) mod grid {
    use super::*;

    pub(crate) fn serialize<T: Element, S: Serializer>(
        array: &Array2<T>,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        Rows(array.view()).serialize(to)
    }

    pub(crate) fn deserialize<'de, T: Element, D: Deserializer<'de>>(
        from: D,
    ) -> Result<Array2<T>, D::Error> {
        from_rows(Vec::deserialize(from)?).map_err(D::Error::custom)
    }
}

pub(crate) mod optional_grid {
    use super::*;

    pub(crate) fn serialize<S: Serializer>(
        array: &Option<Array2<f64>>,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        array.as_ref().map(|array| Rows(array.view())).serialize(to)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(
        from: D,
    ) -> Result<Option<Array2<f64>>, D::Error> {
        Option::deserialize(from)?.map(from_rows).transpose().map_err(D::Error::custom)
    }
}

pub(crate) mod layers {
    use super::*;

    pub(crate) fn serialize<T: Element, S: Serializer>(
        array: &Array3<T>,
        to: S,
    ) -> Result<S::Ok, S::Error> {
        to.collect_seq(array.outer_iter().map(Rows))
    }

    pub(crate) fn deserialize<'de, T: Element, D: Deserializer<'de>>(
        from: D,
    ) -> Result<Array3<T>, D::Error> {
        let layers = Vec::deserialize(from)?.into_iter().map(from_rows);
        let layers: Vec<Array2<T>> = layers.collect::<Result<_, _>>().map_err(D::Error::custom)?;
        ndarray::stack(ndarray::Axis(0), &Vec::from_iter(layers.iter().map(|layer| layer.view())))
            .map_err(|_| D::Error::custom("there must be one or more layers, all of one size"))
    }
}

pub(crate) mod window {
    use super::*;

    #[derive(Serialize, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Saved {
        at: [f64; 2],
        step: [f64; 2],
        size: [u32; 2],
    }

    pub(crate) fn serialize<S: Serializer>(window: &Window<2>, to: S) -> Result<S::Ok, S::Error> {
        Saved { at: window.point([0; 2]), step: window.step(), size: window.size() }.serialize(to)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Window<2>, D::Error> {
        Saved::deserialize(from)
            .map(|Saved { at, step, size }| Window::new(at, size).with_steps(step))
    }
}
