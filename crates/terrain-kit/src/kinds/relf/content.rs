//! The limitless world as plain data.

use std::io;

use ndarray::Array1;
use serde_json::{Value, json};
use terrain_core::Digest;
use terrain_relf::{Cell, Feature, Relf, RelfMap, Samples, Star, StarField, Terra, Terrain};

use crate::data::{Arrays, Places, Source, cell, legend};
use crate::traits::Content;
use crate::{Error, Finding};

impl Content for RelfMap {
    fn digest(&self) -> Digest {
        self.digest()
    }

    fn extent(&self) -> String {
        let samples = |(rows, columns)| format!("{columns}x{rows} samples");
        match self {
            Self::Map(survey) => samples(survey.samples.ground().dim()),
            Self::Scene(vista) | Self::Sky(vista) => {
                format!("{}x{} pixels", vista.size[0], vista.size[1])
            }
            Self::Mines(plan) => format!("{}x{} cells", plan.cells.dim().2, plan.cells.dim().1),
            Self::Caverns(plan) => samples(plan.floor.dim()),
            Self::Planet(globe) => format!("radius {} m", globe.radius),
            Self::Stars(StarField { size: [x, y, z], .. }) => format!("{x}x{y}x{z} light years"),
            _ => self.view().to_string(),
        }
    }

    fn check(&self) -> Vec<Finding> {
        Vec::new()
    }

    fn write_arrays(&self, _resolution: Option<u32>, arrays: &mut Arrays<'_>) -> io::Result<()> {
        match self {
            Self::Map(survey) => write_samples(&survey.samples, arrays),
            Self::Scene(vista) | Self::Sky(vista) => {
                write_samples(&vista.survey.samples, arrays)?;
                vista.undersides.iter().try_for_each(|heights| arrays.add("underside", heights))
            }
            Self::Mines(plan) => arrays.add("cell", &plan.cells.mapv(|cell| cell as u8)),
            Self::Caverns(plan) => {
                arrays.add("floor", &plan.floor)?;
                arrays.add("roof", &plan.roof)
            }
            Self::Planet(globe) => {
                arrays.add("height", &globe.ground.mapv(|ground| ground.max(0.0)))?;
                arrays.add("ground", &globe.ground)?;
                arrays.add("terrain", &globe.terrain.mapv(|terrain| terrain as u8))
            }
            Self::Stars(field) => write_stars(field, arrays),
            _ => Err(io::Error::other("this view needs a newer terrain-kit")),
        }
    }

    fn metadata(&self) -> Value {
        let mut facts = match (self, self.survey()) {
            (_, Some(survey)) => {
                let window = survey.samples.window();
                json!({
                    "at": window.point([0, 0]),
                    "size": window.size(),
                    "step": window.step()[0],
                    "lake_level": survey.samples.lake_level(),
                    "contour_interval": survey.contour_interval,
                    "features": survey.features,
                    "buildings": survey.buildings,
                    "streams": survey.streams,
                    "roads": survey.roads,
                    "legend": surface_legend(),
                })
            }
            (Self::Mines(_), _) => json!({ "legend": { "cell": legend(Cell::ALL) } }),
            (Self::Planet(globe), _) => {
                json!({ "radius": globe.radius, "legend": { "terrain": legend(Terrain::ALL) } })
            }
            _ => json!({ "legend": {} }),
        };
        facts["view"] = self.view().name().into();
        facts
    }

    fn at(&self, point: [f64; 2]) -> Option<Value> {
        let [x, y] = cell(point)?;
        let (x, y) = (u32::try_from(x).ok()?, u32::try_from(y).ok()?);
        let index = [y as usize, x as usize];
        Some(match self {
            Self::Caverns(plan) => {
                json!({ "floor": plan.floor.get(index)?, "roof": plan.roof.get(index)? })
            }
            Self::Planet(globe) => json!({
                "ground": globe.ground.get(index)?,
                "terrain": globe.terrain.get(index)?.name(),
            }),
            Self::Mines(plan) => {
                let levels = plan.cells.outer_iter().map(|level| Some(level.get(index)?.name()));
                json!({ "cells": levels.collect::<Option<Vec<_>>>()? })
            }
            _ => {
                let samples = &self.survey()?.samples;
                let terra = samples.get([x, y])?;
                json!({
                    "point": samples.window().point([x, y]),
                    "height": terra.height,
                    "depth": terra.depth,
                    "terrain": terra.terrain.name(),
                    "feature": terra.feature.name(),
                    "code": terra.code.as_ref().map(|code| code.as_str()),
                })
            }
        })
    }
}

impl Source for Relf {
    fn sample(&self, places: &Places<'_>, arrays: &mut Arrays<'_>) -> Result<(), Error> {
        match places {
            Places::Window(window) => write_samples(&self.samples(window)?, arrays)?,
            Places::Points(points) => {
                let found: Array1<Terra> = points.iter().map(|&point| self.terra(point)).collect();
                arrays.add("height", found.map(|terra| terra.height))?;
                arrays
                    .add("ground", Array1::from_iter(points.iter().map(|&it| self.ground(it))))?;
                arrays.add("terrain", found.map(|terra| terra.terrain as u8))?;
                arrays.add("feature", found.map(|terra| terra.feature as u8))?;
            }
            _ => return Err(Places::not_flat()),
        }
        Ok(())
    }

    fn metadata(&self) -> Value {
        json!({
            "vectors": self.vectors(),
            "levels": self.levels(),
            "lake_level": self.lake_level(),
            "legend": surface_legend(),
        })
    }
}

fn surface_legend() -> Value {
    json!({ "terrain": legend(Terrain::ALL), "feature": legend(Feature::ALL) })
}

fn write_samples(samples: &Samples, arrays: &mut Arrays<'_>) -> io::Result<()> {
    arrays.add("height", samples.heights())?;
    arrays.add("ground", &samples.ground())?;
    arrays.add("terrain", samples.terrain().mapv(|terrain| terrain as u8))?;
    arrays.add("feature", samples.features().mapv(|feature| feature as u8))
}

fn write_stars(field: &StarField, arrays: &mut Arrays<'_>) -> io::Result<()> {
    fn column<T>(field: &StarField, value: impl Fn(&Star) -> T) -> Array1<T> {
        field.stars.iter().map(value).collect()
    }
    arrays.add("nebula", &field.nebula)?;
    for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
        arrays.add(name, &column(field, |star| star.position[axis]))?;
    }
    arrays.add("magnitude", &column(field, |star| star.magnitude))?;
    arrays.add("planets", &column(field, |star| star.planets))?;
    arrays.add("color", &column(field, |star| star.color))
}
