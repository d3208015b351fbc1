//! The limitless world as plain data.

use ndarray::Array1;
use serde_json::{Value, json};
use terrain_relf::{Cell, Feature, Relf, RelfMap, Terra, Terrain};

use super::field::{Places, Source};
use super::{cell, legend};
use crate::Error;
use crate::files::Arrays;

fn surface_legend() -> Value {
    json!({ "terrain": legend(Terrain::ALL), "feature": legend(Feature::ALL) })
}

pub(super) fn metadata(map: &RelfMap) -> Value {
    let mut facts = match (map, map.survey()) {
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
        (RelfMap::Mines(_), _) => json!({ "legend": { "cell": legend(Cell::ALL) } }),
        (RelfMap::Planet(globe), _) => {
            json!({ "radius": globe.radius, "legend": { "terrain": legend(Terrain::ALL) } })
        }
        _ => json!({ "legend": {} }),
    };
    facts["view"] = map.view().name().into();
    facts
}

pub(super) fn at(map: &RelfMap, point: [f64; 2]) -> Option<Value> {
    let [x, y] = cell(point)?;
    let (x, y) = (u32::try_from(x).ok()?, u32::try_from(y).ok()?);
    let index = [y as usize, x as usize];
    Some(match map {
        RelfMap::Caverns(plan) => {
            json!({ "floor": plan.floor.get(index)?, "roof": plan.roof.get(index)? })
        }
        RelfMap::Planet(globe) => json!({
            "ground": globe.ground.get(index)?,
            "terrain": globe.terrain.get(index)?.name(),
        }),
        RelfMap::Mines(plan) => {
            let levels = plan.cells.outer_iter().map(|level| Some(level.get(index)?.name()));
            json!({ "cells": levels.collect::<Option<Vec<_>>>()? })
        }
        _ => {
            let samples = &map.survey()?.samples;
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

impl Source for Relf {
    fn sample(&self, places: &Places<'_>, arrays: &mut Arrays<'_>) -> Result<(), Error> {
        match places {
            Places::Window(window) => crate::kinds::write_samples(&self.samples(window)?, arrays)?,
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
