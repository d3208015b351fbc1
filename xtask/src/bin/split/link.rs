//! Writes one part as a module of its own.
//!
//! The first part exports its memory, tables and globals, and the others import them. It also has
//! one more table, the *links*. That has a slot for every function of the whole, which the
//! function's part fills when it is loaded, and before them one for the function that loads a part.
//! Where a part names another's function, it gets a *thunk*, which sees that the other is loaded
//! and passes the call on through the links.

use std::collections::BTreeMap;
use std::convert::Infallible;

use wasm_encoder::reencode::{self, Reencode};
use wasm_encoder::{
    BlockType, CodeSection, ConstExpr, ElementSection, Elements, Encode, EntityType, ExportKind,
    ExportSection, Function, FunctionSection, GlobalSection, ImportSection, MemorySection, Module,
    RefType, SectionId, TableSection, TableType,
};
use wasmparser::{FuncType, ValType};

use crate::plan::Plan;
use crate::source::{Body, Source, add_flag};

/// The slot of the function that takes the number of a part and loads it.
const LOADER: i32 = 0;

/// The bytes of a function that is so small that a call through the links would cost more than its
/// work. A part that calls it has a copy, but for the first, which everybody fetches.
const MOST_COPIED: usize = 300;

/// The module of the part with this number.
pub(crate) fn module(source: &Source<'_>, plan: &Plan, part: usize) -> anyhow::Result<Vec<u8>> {
    let mut linker = Linker { source, plan, part, foreign: Vec::new(), known: BTreeMap::new() };
    let (mut exports, mut elements) = (ExportSection::new(), ElementSection::new());
    let mut globals = GlobalSection::new();
    if part == 0 {
        globals = source.global_section()?;
        source.exports.iter().try_for_each(|&it| linker.parse_export(&mut exports, it))?;
        source
            .elements
            .iter()
            .try_for_each(|it| linker.parse_element(&mut elements, it.clone()))?;
    }
    plan.parts.iter().for_each(|_| add_flag(&mut globals));
    let own = Vec::from_iter(0..linker.count(part));
    let start = ConstExpr::i32_const(linker.slot(part, 0));
    elements.active(Some(linker.links()), &start, Elements::Functions(own.into()));
    let (functions, code) = linker.code()?;

    let mut module = Module::new();
    let copy = |module: &mut Module, id| {
        if let Some(section) = source.section(id) {
            module.section(section);
        }
    };
    copy(&mut module, SectionId::Type);
    let shared = linker.shared()?;
    if part == 0 {
        let (mut tables, mut memories) = (TableSection::new(), MemorySection::new());
        for (name, index, entity) in shared {
            match entity {
                EntityType::Table(table) => {
                    tables.table(table);
                    exports.export(&name, ExportKind::Table, index)
                }
                EntityType::Memory(memory) => {
                    memories.memory(memory);
                    exports.export(&name, ExportKind::Memory, index)
                }
                _ => exports.export(&name, ExportKind::Global, index),
            };
        }
        copy(&mut module, SectionId::Import);
        module.section(&functions).section(&tables).section(&memories);
        module.section(&globals).section(&exports).section(&elements);
        copy(&mut module, SectionId::DataCount);
        module.section(&code);
        copy(&mut module, SectionId::Data);
    } else {
        let mut imports = ImportSection::new();
        for (name, _, entity) in shared {
            imports.import("first", &name, entity);
        }
        module.section(&imports).section(&functions);
        module.section(&globals).section(&elements).section(&code);
    }
    Ok(module.finish())
}

/// Gives the functions of the whole their indices in one part: its own, and then those of others.
struct Linker<'a> {
    source: &'a Source<'a>,
    plan: &'a Plan,
    part: usize,
    /// The functions of other parts that it names, each of which gets a thunk or a copy.
    foreign: Vec<u32>,
    /// The index here of each of those.
    known: BTreeMap<u32, u32>,
}

impl Reencode for Linker<'_> {
    type Error = Infallible;

    fn function_index(&mut self, function: u32) -> Result<u32, reencode::Error> {
        let (part, place) = self.home(function);
        if part == self.part {
            return Ok(place);
        }
        let next = self.count(self.part) + self.foreign.len() as u32;
        Ok(*self.known.entry(function).or_insert_with(|| {
            self.foreign.push(function);
            next
        }))
    }
}

impl Linker<'_> {
    /// The part's own functions, and then what stands for those of others.
    fn code(&mut self) -> anyhow::Result<(FunctionSection, CodeSection)> {
        let (source, plan) = (self.source, self.plan);
        let (mut functions, mut code) = (FunctionSection::new(), CodeSection::new());
        for &body in &plan.parts[self.part].bodies {
            functions.function(source.signatures[source.imports as usize + body]);
            code.raw(&self.relinked(&source.bodies[body])?);
        }
        let loader = source.signature(&FuncType::new([ValType::I32], []))?;
        // A copy may name more functions, which makes the list grow.
        let mut done = 0;
        while let Some(&function) = self.foreign.get(done) {
            functions.function(source.signatures[function as usize]);
            let body = source.body_of(function).map(|body| &source.bodies[body]);
            match body.filter(|body| self.part != 0 && body.bytes.len() <= MOST_COPIED) {
                Some(body) => code.raw(&self.relinked(body)?),
                None => code.function(&self.thunk(function, loader)),
            };
            done += 1;
        }
        Ok((functions, code))
    }

    /// The bytes of a body, with the indices that its callees have here.
    fn relinked(&mut self, body: &Body<'_>) -> anyhow::Result<Vec<u8>> {
        let (mut new, mut copied) = (Vec::new(), 0);
        for (operand, function) in &body.calls {
            new.extend_from_slice(&body.bytes[copied..operand.start]);
            self.function_index(*function)?.encode(&mut new);
            copied = operand.end;
        }
        new.extend_from_slice(&body.bytes[copied..]);
        Ok(new)
    }

    /// `loader` is the type of the function that loads a part.
    fn thunk(&self, function: u32, loader: u32) -> Function {
        let (part, place) = self.home(function);
        let signature = self.source.signatures[function as usize];
        let mut thunk = Function::new([]);
        let mut code = thunk.instructions();
        if part != 0 {
            // Calling JavaScript is slow, so each part notes which others it has asked for.
            let is_loaded = (self.source.globals.len() + part) as u32;
            code.global_get(is_loaded).i32_eqz().if_(BlockType::Empty);
            code.i32_const(part as i32).i32_const(LOADER).call_indirect(self.links(), loader);
            code.i32_const(1).global_set(is_loaded).end();
        }
        for parameter in 0..self.source.types[signature as usize].params().len() {
            code.local_get(parameter as u32);
        }
        code.i32_const(self.slot(part, place)).call_indirect(self.links(), signature).end();
        thunk
    }

    /// What all parts have in common, each with a name and its index among those of its sort.
    fn shared(&mut self) -> anyhow::Result<Vec<(String, u32, EntityType)>> {
        let source = self.source;
        let mut all = Vec::new();
        for (index, table) in (0..).zip(&source.tables) {
            all.push((format!("table {index}"), index, self.table_type(table.ty)?.into()));
        }
        let slots = self.slot(self.plan.parts.len(), 0) as u64;
        let links = TableType {
            element_type: RefType::FUNCREF,
            minimum: slots,
            maximum: Some(slots),
            table64: false,
            shared: false,
        };
        all.push(("links".into(), self.links(), links.into()));
        for (index, &memory) in (0..).zip(&source.memories) {
            all.push((format!("memory {index}"), index, self.memory_type(memory)?.into()));
        }
        for (index, global) in (0..).zip(&source.globals) {
            all.push((format!("global {index}"), index, self.global_type(global.ty)?.into()));
        }
        Ok(all)
    }

    /// The part that has a function, and its index there. The imports stay with the first part.
    fn home(&self, function: u32) -> (usize, u32) {
        let Some(body) = self.source.body_of(function) else { return (0, function) };
        let (part, place) = self.plan.homes[body];
        (part, self.imports(part) + place as u32)
    }

    fn imports(&self, part: usize) -> u32 {
        if part == 0 { self.source.imports } else { 0 }
    }

    /// How many functions of the whole a part has.
    fn count(&self, part: usize) -> u32 {
        self.imports(part) + self.plan.parts[part].bodies.len() as u32
    }

    fn slot(&self, part: usize, place: u32) -> i32 {
        let before: u32 = (0..part).map(|earlier| self.count(earlier)).sum();
        LOADER + 1 + (before + place) as i32
    }

    /// The index of the table of links.
    fn links(&self) -> u32 {
        self.source.tables.len() as u32
    }
}
